--  What the scenarios share. Their order is forced by waiting for counts and steps, so no outcome depends on timing.
package Stage is
   --  Prints the name, the notes, and the exception with which each actor ended, if any.
   procedure Run (Name : String; Scenario : not null access procedure);

   --  Runs Act in Count tasks, and waits for them.
   procedure Together (Count : Positive; Act : not null access procedure (Id : Positive));

   procedure Note (Word : String);
   procedure Note (Number : Integer);

   --  Notes the exception that Action raises, or "fine".
   procedure Attempt (Action : not null access procedure);

   procedure Advance;
   procedure Reach (Step : Natural);

   --  The body of a loop that waits for a count.
   procedure Pause;
end Stage;
