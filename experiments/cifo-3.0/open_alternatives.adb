--  open_alternatives CALLERS first|last: an urgent task calls that alternative
--  of a select, and CALLERS lesser tasks call the other one.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;
with System;

procedure Open_Alternatives is
   type Alternative is (First, Last);

   Callers   : constant Positive := Positive'Value (Argument (1));
   Urgent_At : constant Alternative := Alternative'Value (Argument (2));
   Lesser_At : constant Alternative :=
     (if Urgent_At = First then Last else First);

   task Server is
      entry Call (Alternative);
   end Server;

   task type Caller (Of_Entry : Alternative; Level : System.Priority)
     with Priority => Level;
   task body Caller is
   begin
      Server.Call (Of_Entry);
   end Caller;

   task body Server is
      Taken : Alternative;
   begin
      while Call (First)'Count + Call (Last)'Count <= Callers loop
         delay 0.001;
      end loop;
      for Served in 0 .. Callers loop
         select
            accept Call (First);
            Taken := First;
         or
            accept Call (Last);
            Taken := Last;
         end select;
         if Taken = Urgent_At then
            Ada.Text_IO.Put_Line ("{""served_before"":" & Served'Image & "}");
         end if;
      end loop;
   end Server;

   Urgent : Caller (Urgent_At, System.Default_Priority + 1) with Unreferenced;
   Lesser : array (1 .. Callers) of Caller (Lesser_At, System.Default_Priority)
     with Unreferenced;
begin
   null;
end Open_Alternatives;
