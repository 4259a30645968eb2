with Ada.Characters.Handling; use Ada.Characters.Handling;
with Ada.Exceptions;          use Ada.Exceptions;
with Ada.Strings.Unbounded;   use Ada.Strings.Unbounded;
with Ada.Text_IO;

package body Stage is
   Steps : Natural := 0 with Atomic;

   protected Log is
      procedure Add (Text : String);
      procedure Step;
      procedure Take (Text : out Unbounded_String);
   private
      Notes : Unbounded_String;
   end Log;

   protected body Log is
      procedure Add (Text : String) is
      begin
         Append (Notes, Text);
      end Add;

      procedure Step is
      begin
         Steps := Steps + 1;
      end Step;

      procedure Take (Text : out Unbounded_String) is
      begin
         Text := Notes;
         Notes := Null_Unbounded_String;
         Steps := 0;
      end Take;
   end Log;

   Endings : array (1 .. 5) of Unbounded_String;

   procedure Run (Name : String; Scenario : not null access procedure) is
      Line : Unbounded_String;
   begin
      Scenario.all;
      Log.Take (Line);
      for Ending of Endings loop
         Append (Line, Ending);
         Ending := Null_Unbounded_String;
      end loop;
      Ada.Text_IO.Put_Line (Name & "=" & To_String (Line));
   end Run;

   procedure Together (Count : Positive; Act : not null access procedure (Id : Positive)) is
      task type Actor is
         entry Start (As : Positive);
      end Actor;

      task body Actor is
         Id : Positive := 1;
      begin
         accept Start (As : Positive) do
            Id := As;
         end Start;
         Act (Id);
      exception
         when Error : others => Endings (Id) := To_Unbounded_String (Id'Image & ":" & To_Lower (Exception_Name (Error)));
      end Actor;

      Actors : array (1 .. Count) of Actor;
   begin
      for Id in Actors'Range loop
         Actors (Id).Start (Id);
      end loop;
   end Together;

   procedure Note (Word : String) is
   begin
      Log.Add (" " & Word);
   end Note;

   procedure Note (Number : Integer) is
   begin
      Log.Add (Number'Image);
   end Note;

   procedure Attempt (Action : not null access procedure) is
   begin
      Action.all;
      Note ("fine");
   exception
      when Error : others => Note (To_Lower (Exception_Name (Error)));
   end Attempt;

   procedure Advance is
   begin
      Log.Step;
   end Advance;

   procedure Reach (Step : Natural) is
   begin
      while Steps < Step loop
         Pause;
      end loop;
   end Reach;

   procedure Pause is
   begin
      delay 0.000_5;
   end Pause;
end Stage;
