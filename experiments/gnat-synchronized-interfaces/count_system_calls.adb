--  count_system_calls protected_call|getppid, for Linux.
--  A child makes the calls, and its parent traces it.
with Ada.Command_Line;
with Ada.Text_IO;
with Interfaces.C; use Interfaces.C;

procedure Count_System_Calls is
   type Operation is (Protected_Call, Getppid);

   Times : constant := 100;

   Trace_Me        : constant := 0;
   To_Next_Call    : constant := 24;
   Stopped_By_Trap : constant := 16#057F#;
   Trap            : constant := 5;

   function Fork return int with Import, Convention => C;
   function Ptrace (Request, Pid : int; Address, Data : long := 0) return long
     with Import, Convention => C_Variadic_1;
   procedure Waitpid (Pid : int; Status : out int; Options : int := 0)
     with Import, Convention => C;
   procedure Signal_Self (Signal : int)
     with Import, Convention => C, External_Name => "raise";
   procedure Leave (Status : int)
     with Import, Convention => C, External_Name => "_exit";
   procedure Ask_Parent
     with Import, Convention => C, External_Name => "getppid";

   protected Object is
      procedure Bump;
      function Value return Natural;
   private
      Count : Natural := 0;
   end Object;

   protected body Object is
      procedure Bump is
      begin
         Count := Count + 1;
      end Bump;

      function Value return Natural is (Count);
   end Object;

   --  Without a task, GNAT may leave out the locks.
   task Idle;
   task body Idle is
   begin
      null;
   end Idle;

   Chosen : constant Operation :=
     Operation'Value (Ada.Command_Line.Argument (1));

   procedure Be_Traced (Calls : Natural) is
   begin
      if Ptrace (Trace_Me, 0) /= 0 then
         Leave (1);
      end if;
      Signal_Self (Trap);
      for Call in 1 .. Calls loop
         case Chosen is
            when Protected_Call => Object.Bump;
            when Getppid        => Ask_Parent;
         end case;
      end loop;
      Leave (if Chosen = Getppid or Object.Value = Calls then 0 else 1);
   end Be_Traced;

   --  The child stops as it enters each system call, and as it returns.
   function Stops (Calls : Natural) return Natural is
      Child  : constant int := Fork;
      Status : int := -1;
      Seen   : Natural := 0;
   begin
      if Child = 0 then
         Be_Traced (Calls);
      end if;
      while Child > 0 loop
         Waitpid (Child, Status);
         exit when Status /= Stopped_By_Trap
           or else Ptrace (To_Next_Call, Child) /= 0;
         Seen := Seen + 1;
      end loop;
      if Status /= 0 then
         raise Program_Error with "the child failed; is ptrace allowed?";
      end if;
      return Seen;
   end Stops;
begin
   Ada.Text_IO.Put_Line
     ("{""system_calls"":"
      & Float'Image (Float (Stops (Times) - Stops (0)) / Float (2 * Times))
      & "}");
end Count_System_Calls;
