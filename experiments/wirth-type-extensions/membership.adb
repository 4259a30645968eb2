--  membership DEPTH root|miss: GNAT's own class membership test, on an object of depth 0, 1, 2, 4, 8 or 16.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Real_Time;    use Ada.Real_Time;
with Timing;

procedure Membership is
   --  GNAT knows that every object of a class is in it, so the line of extensions starts one below the static type.
   type Top is tagged null record;
   type T0 is new Top with null record;
   type Stranger is new T0 with null record;

   generic
      type Base is new T0 with private;
   package Four_More is
      type First is new Base with null record;
      type Second is new First with null record;
      type Third is new Second with null record;
      type Fourth is new Third with null record;
   end Four_More;

   package To_4 is new Four_More (T0);
   package To_8 is new Four_More (To_4.Fourth);
   package To_12 is new Four_More (To_8.Fourth);
   package To_16 is new Four_More (To_12.Fourth);

   type Pointer is access all Top'Class;
   Object : Pointer with Volatile;
   Hit    : constant Boolean := Argument (2) = "root";
   Tests  : constant := 40_000;
begin
   Object :=
     (case Integer'Value (Argument (1)) is
         when 0 => new T0, when 1 => new To_4.First, when 2 => new To_4.Second, when 4 => new To_4.Fourth,
         when 8 => new To_8.Fourth, when 16 => new To_16.Fourth, when others => raise Constraint_Error with "no type of this depth");
   for Batch in 1 .. 31 loop
      declare
         Began : constant Time := Clock;
         Hits  : Natural := 0;
      begin
         for Test in 1 .. Tests loop
            Hits := Hits + Boolean'Pos (if Hit then Object.all in T0'Class else Object.all in Stranger'Class);
         end loop;
         Timing.Put_Time (Began, Tests);
         if Hits /= Tests * Boolean'Pos (Hit) then
            raise Program_Error with "a test gave the wrong answer";
         end if;
      end;
   end loop;
end Membership;
