package Calls is
   type Form is (Simple, Timed, Conditional, Asynchronous);
   type Target is
     (Plain_Procedure, Protected_Procedure, Sixteen_Interfaces,
      Protected_Entry, Task_Entry);

   type Outcome is record
      Attempts : Natural := 0;  --  A conditional call to a task can miss.
      Lost     : Natural := 0;  --  Outputs that never reached the caller.
   end record;

   --  Each makes calls until Times have been accepted, and fails unless each
   --  of those ran once.
   procedure Dispatching
     (How : Form; To : Target; Times : Positive; Result : out Outcome);
   procedure Direct
     (How : Form; To : Target; Times : Positive; Result : out Outcome);
   procedure Internal (Times : Positive; Result : out Outcome);

   --  After the first, each call of Protected_Entry waits for the second.
   procedure Close_Barrier;
   procedure Admit_Queued;
end Calls;
