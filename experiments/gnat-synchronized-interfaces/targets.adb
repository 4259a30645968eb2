package body Targets is
   --  Opaque, so that a loop of internal calls is not folded into one sum.
   procedure Increment (Runs : Counter; Copy : in out Natural);
   pragma Machine_Attribute (Increment, "noipa");

   procedure Increment (Runs : Counter; Copy : in out Natural) is
   begin
      Runs.all := Runs.all + 1;
      Copy := Copy + 1;
   end Increment;

   overriding procedure Bump
     (Self : in out Plain; Runs : Counter; Copy : in out Natural) is
   begin
      Increment (Runs, Copy);
   end Bump;

   protected body With_Procedure is
      procedure Bump (Runs : Counter; Copy : in out Natural) is
      begin
         Increment (Runs, Copy);
      end Bump;

      procedure Bump_Internally
        (Runs : Counter; Copy : in out Natural; Times : Positive) is
      begin
         for Call in 1 .. Times loop
            Bump (Runs, Copy);
         end loop;
      end Bump_Internally;
   end With_Procedure;

   protected body With_Entry is
      entry Bump (Runs : Counter; Copy : in out Natural) when Open is
      begin
         Increment (Runs, Copy);
         Open := Stays_Open;
      end Bump;

      procedure Close is
      begin
         Open := False;
         Stays_Open := False;
      end Close;

      procedure Admit_Queued is
      begin
         Open := With_Entry.Bump'Count > 0;
      end Admit_Queued;
   end With_Entry;

   task body Server is
   begin
      loop
         select
            accept Bump (Runs : Counter; Copy : in out Natural) do
               Increment (Runs, Copy);
            end Bump;
         or
            terminate;
         end select;
      end loop;
   end Server;

   protected body With_16_Interfaces is
      procedure Bump (Runs : Counter; Copy : in out Natural) is
      begin
         Increment (Runs, Copy);
      end Bump;
   end With_16_Interfaces;
end Targets;
