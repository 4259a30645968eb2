with Ada.Dispatching;
with Targets; use Targets;

package body Calls is
   Never : constant Duration := 3600.0;

   Unprotected : aliased Plain;
   Locked      : aliased With_Procedure;
   Wide        : aliased With_16_Interfaces;
   Guarded     : aliased With_Entry;
   Acceptor    : aliased Server;

   --  Volatile, so that the compiler cannot work out the target of a call.
   Services : array (Target) of access Service'Class :=
     (Unprotected'Access, Locked'Access, Wide'Access, Guarded'Access,
      Acceptor'Access)
     with Volatile, Export;

   Runs : constant Counter := new Natural'(0);

   procedure Check (Times, Copy : Natural; Result : in out Outcome) is
   begin
      if Runs.all /= Times then
         raise Program_Error with Times'Image & " calls ran" & Runs.all'Image;
      end if;
      Runs.all := 0;
      Result.Lost := Times - Copy;
   end Check;

   procedure Dispatching
     (How : Form; To : Target; Times : Positive; Result : out Outcome)
   is
      Object         : Service'Class renames Services (To).all;
      Copy, Accepted : Natural := 0;
   begin
      Result := (others => 0);
      while Accepted < Times loop
         Result.Attempts := Result.Attempts + 1;
         case How is
            when Simple =>
               Object.Bump (Runs, Copy);
               Accepted := Accepted + 1;
            when Timed =>
               select
                  Object.Bump (Runs, Copy);
                  Accepted := Accepted + 1;
               or
                  delay Never;
               end select;
            when Conditional =>
               select
                  Object.Bump (Runs, Copy);
                  Accepted := Accepted + 1;
               else
                  Ada.Dispatching.Yield;
               end select;
            when Asynchronous =>
               select
                  Object.Bump (Runs, Copy);
                  Accepted := Accepted + 1;
               then abort
                  delay Never;
               end select;
         end case;
      end loop;
      Check (Times, Copy, Result);
   end Dispatching;

   --  A select on a known entry is expanded by the kind of its owner, so the
   --  statements cannot be shared.
   procedure Direct
     (How : Form; To : Target; Times : Positive; Result : out Outcome)
   is
      Copy, Accepted : Natural := 0;

      procedure Call_Protected_Entry is
      begin
         case How is
            when Simple =>
               Guarded.Bump (Runs, Copy);
               Accepted := Accepted + 1;
            when Timed =>
               select
                  Guarded.Bump (Runs, Copy);
                  Accepted := Accepted + 1;
               or
                  delay Never;
               end select;
            when Conditional =>
               select
                  Guarded.Bump (Runs, Copy);
                  Accepted := Accepted + 1;
               else
                  Ada.Dispatching.Yield;
               end select;
            when Asynchronous =>
               select
                  Guarded.Bump (Runs, Copy);
                  Accepted := Accepted + 1;
               then abort
                  delay Never;
               end select;
         end case;
      end Call_Protected_Entry;

      procedure Call_Task_Entry is
      begin
         case How is
            when Simple =>
               Acceptor.Bump (Runs, Copy);
               Accepted := Accepted + 1;
            when Timed =>
               select
                  Acceptor.Bump (Runs, Copy);
                  Accepted := Accepted + 1;
               or
                  delay Never;
               end select;
            when Conditional =>
               select
                  Acceptor.Bump (Runs, Copy);
                  Accepted := Accepted + 1;
               else
                  Ada.Dispatching.Yield;
               end select;
            when Asynchronous =>
               select
                  Acceptor.Bump (Runs, Copy);
                  Accepted := Accepted + 1;
               then abort
                  delay Never;
               end select;
         end case;
      end Call_Task_Entry;
   begin
      Result := (others => 0);
      while Accepted < Times loop
         Result.Attempts := Result.Attempts + 1;
         --  Ada has no select on a known procedure: those are simple calls.
         case To is
            when Plain_Procedure     => Unprotected.Bump (Runs, Copy);
            when Protected_Procedure => Locked.Bump (Runs, Copy);
            when Sixteen_Interfaces  => Wide.Bump (Runs, Copy);
            when Protected_Entry     => Call_Protected_Entry;
            when Task_Entry          => Call_Task_Entry;
         end case;
         if To < Protected_Entry then
            Accepted := Accepted + 1;
         end if;
      end loop;
      Check (Times, Copy, Result);
   end Direct;

   procedure Internal (Times : Positive; Result : out Outcome) is
      Copy : Natural := 0;
   begin
      Result := (Attempts => Times, Lost => 0);
      Locked.Bump_Internally (Runs, Copy, Times);
      Check (Times, Copy, Result);
   end Internal;

   procedure Close_Barrier is
   begin
      Guarded.Close;
   end Close_Barrier;

   procedure Admit_Queued is
   begin
      Guarded.Admit_Queued;
   end Admit_Queued;
end Calls;
