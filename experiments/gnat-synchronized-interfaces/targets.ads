--  One operation, implemented in each way that a limited interface allows.
--  Each adds one to both arguments. Only Copy has to be passed back.
package Targets is
   type Counter is access all Natural;

   type Service is limited interface;
   procedure Bump
     (Self : in out Service; Runs : Counter; Copy : in out Natural) is abstract;

   type Plain is limited new Service with null record;
   overriding procedure Bump
     (Self : in out Plain; Runs : Counter; Copy : in out Natural)
     with No_Inline;

   protected type With_Procedure is new Service with
      overriding procedure Bump (Runs : Counter; Copy : in out Natural);
      procedure Bump_Internally
        (Runs : Counter; Copy : in out Natural; Times : Positive);
   end With_Procedure;

   protected type With_Entry is new Service with
      overriding entry Bump (Runs : Counter; Copy : in out Natural);
      --  From then on every call queues, until Admit_Queued lets it in.
      procedure Close;
      procedure Admit_Queued;
   private
      Open, Stays_Open : Boolean := True;
   end With_Entry;

   task type Server is new Service with
      overriding entry Bump (Runs : Counter; Copy : in out Natural);
   end Server;

   type I1 is limited interface;
   type I2 is limited interface;
   type I3 is limited interface;
   type I4 is limited interface;
   type I5 is limited interface;
   type I6 is limited interface;
   type I7 is limited interface;
   type I8 is limited interface;
   type I9 is limited interface;
   type I10 is limited interface;
   type I11 is limited interface;
   type I12 is limited interface;
   type I13 is limited interface;
   type I14 is limited interface;
   type I15 is limited interface;

   protected type With_16_Interfaces is new I1 and I2 and I3 and I4 and I5
     and I6 and I7 and I8 and I9 and I10 and I11 and I12 and I13 and I14
     and I15 and Service
   with
      overriding procedure Bump (Runs : Counter; Copy : in out Natural);
   end With_16_Interfaces;
end Targets;
