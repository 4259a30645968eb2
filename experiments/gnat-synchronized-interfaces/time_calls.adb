--  time_calls ROUTE FORM TARGET CALLS
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Real_Time;    use Ada.Real_Time;
with Ada.Text_IO;
with Calls;            use Calls;
with Timing;

procedure Time_Calls is
   type Route is (Direct, Dispatching, Internal);

   Via   : constant Route := Route'Value (Argument (1));
   How   : constant Form := Form'Value (Argument (2));
   To    : constant Target := Target'Value (Argument (3));
   Times : constant Positive := Positive'Value (Argument (4));

   function Nanoseconds return Float is
      Result : Outcome;
      Start  : constant Time := Clock;
   begin
      case Via is
         when Direct      => Calls.Direct (How, To, Times, Result);
         when Dispatching => Calls.Dispatching (How, To, Times, Result);
         when Internal    => Calls.Internal (Times, Result);
      end case;
      --  GNAT's one loss with open barriers is counted by count_dispatches.
      if Result.Lost > 0
        and not (Via = Dispatching and How = Asynchronous and To = Task_Entry)
      then
         raise Program_Error with "outputs lost:" & Result.Lost'Image;
      end if;
      return Timing.Nanoseconds_Each (Start, Times);
   end Nanoseconds;

   Warm_Up : constant Float := Nanoseconds with Unreferenced;
begin
   Ada.Text_IO.Put_Line ("{""time"":" & Nanoseconds'Image & "}");
end Time_Calls;
