with Ada.Real_Time; use Ada.Real_Time;

package Timing is
   --  The time since Start, divided among Count operations.
   function Nanoseconds_Each (Start : Time; Count : Positive) return Float
   is (1.0E9 * Float (To_Duration (Clock - Start)) / Float (Count));

   --  Prints that as a line of JSON, under Name.
   procedure Put_Time (Start : Time; Count : Positive; Name : String := "time");
end Timing;
