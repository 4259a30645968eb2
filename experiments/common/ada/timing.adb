with Ada.Text_IO;

package body Timing is
   procedure Put_Time (Start : Time; Count : Positive; Name : String := "time") is
      Each : constant Float := Nanoseconds_Each (Start, Count);
   begin
      Ada.Text_IO.Put_Line ("{""" & Name & """:" & Each'Image & "}");
   end Put_Time;
end Timing;
