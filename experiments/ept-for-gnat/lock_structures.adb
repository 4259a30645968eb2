--  lock_structures ENTRIES REPEATS
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Real_Time;    use Ada.Real_Time;
with Ada.Text_IO;
with Timing;

procedure Lock_Structures is
   Entries : constant Natural := Natural'Value (Argument (1));
   Repeats : constant Positive := Positive'Value (Argument (2));

   protected type No_Entry is
      procedure Bump (Total : out Natural);
   private
      Count : Natural := 0;
   end No_Entry;

   protected type One_Entry is
      procedure Bump (Total : out Natural);
      entry Wait;
      pragma Unreferenced (Wait);
   private
      Count : Natural := 0;
   end One_Entry;

   subtype Member is Positive range 1 .. Entries;

   --  Each member of a family has a queue, as a declared entry has.
   protected type Many_Entries is
      procedure Bump (Total : out Natural);
      entry Wait (Member);
   private
      Count : Natural := 0;
   end Many_Entries;

   protected body No_Entry is
      procedure Bump (Total : out Natural) is
      begin
         Count := Count + 1;
         Total := Count;
      end Bump;
   end No_Entry;

   protected body One_Entry is
      procedure Bump (Total : out Natural) is
      begin
         Count := Count + 1;
         Total := Count;
      end Bump;

      entry Wait when Count = 0 is
      begin
         null;
      end Wait;
   end One_Entry;

   protected body Many_Entries is
      procedure Bump (Total : out Natural) is
      begin
         Count := Count + 1;
         Total := Count;
      end Bump;

      entry Wait (for Which in Member) when Count = 0 is
      begin
         null;
      end Wait;
   end Many_Entries;

   generic
      type Object is limited private;
      with procedure Bump (Self : in out Object; Total : out Natural);
   procedure Measure;

   procedure Measure is
      Kept  : Object;
      Total : Natural := 0;
      Start : Time;

      procedure Report (Name : String; Expected : Natural) is
         Each : constant Float := Timing.Nanoseconds_Each (Start, Repeats);
      begin
         if Total /= Expected then
            raise Program_Error with Name & " counted" & Total'Image;
         end if;
         Ada.Text_IO.Put_Line ("{""" & Name & """:" & Each'Image & "}");
      end Report;
   begin
      Ada.Text_IO.Put_Line ("{""bytes"":" & Natural'Image (Kept'Size / 8) & "}");

      Start := Clock;
      for Repeat in 1 .. Repeats loop
         declare
            Fresh : Object;
         begin
            Bump (Fresh, Total);
         end;
      end loop;
      Report ("lifetime", Expected => 1);

      Start := Clock;
      for Repeat in 1 .. Repeats loop
         Bump (Kept, Total);
      end loop;
      Report ("call", Expected => Repeats);
   end Measure;

   procedure Bump (Self : in out No_Entry; Total : out Natural) is
   begin
      Self.Bump (Total);
   end Bump;

   procedure Bump (Self : in out One_Entry; Total : out Natural) is
   begin
      Self.Bump (Total);
   end Bump;

   procedure Bump (Self : in out Many_Entries; Total : out Natural) is
   begin
      Self.Bump (Total);
   end Bump;

   procedure Measure_None is new Measure (No_Entry, Bump);
   procedure Measure_One is new Measure (One_Entry, Bump);
   procedure Measure_Many is new Measure (Many_Entries, Bump);
begin
   case Entries is
      when 0      => Measure_None;
      when 1      => Measure_One;
      when others => Measure_Many;
   end case;
end Lock_Structures;
