--  primitives METHOD PRIMITIVE: holds a primitive against the C library on hard doubles, and times a call on ordinary ones.
with Ada.Characters.Handling; use Ada.Characters.Handling;
with Ada.Command_Line;        use Ada.Command_Line;
with Ada.Real_Time;           use Ada.Real_Time;
with Ada.Text_IO;             use Ada.Text_IO;
with By_Arithmetic;
with By_Attributes;
with By_Bits;
with By_C_Library;
with Floats;                  use Floats;
with Interfaces;              use Interfaces;
with Timing;

procedure Primitives is
   type Method_Name is (Attributes, Bits, Arithmetic);
   Methods : constant array (Method_Name) of Method := (By_Attributes'Access, By_Bits'Access, By_Arithmetic'Access);
   Result  : constant Method := Methods (Method_Name'Value (Argument (1)));
   Which   : constant Primitive := Primitive'Value (Argument (2));

   type Tally is (Inputs, Wrong, Errors_Due, Errors_Missed, Underflows, Underflows_Raised);
   Counts : array (Tally) of Natural := (others => 0);
   State  : Unsigned_64 := 1;

   function Random (Below : Unsigned_64) return Unsigned_64 is
   begin
      State := State * 6364136223846793005 + 1442695040888963407;
      return State / 2**12 mod Below;
   end Random;

   --  Of either sign, with a biased exponent in the range.
   function Random_Real (First, Last : Unsigned_64) return Real is
      Power    : constant Unsigned_64 := First + Random (Last - First + 1);
      Mantissa : constant Unsigned_64 := Random (Unit);
   begin
      return To_Real (Random (2) * Sign + Power * Unit + Mantissa);
   end Random_Real;

   function Random_N (Most : Unsigned_64) return Integer is
     (if Which = Leading_Part then 1 + Integer (Random (60)) else Integer (Random (2 * Most + 1)) - Integer (Most));

   procedure Count (What : Tally; Happened : Boolean := True) is
   begin
      Counts (What) := Counts (What) + Boolean'Pos (Happened);
   end Count;

   procedure Check (X, Y : Real; N : Integer) is
      function Part (V : Real) return Real is (By_C_Library (Fraction, V, 0.0, 0).Value);
      Expected : constant Answer := By_C_Library (Which, X, Y, N);
      Actual   : Answer := Expected;
      Raised   : Boolean := False;
   begin
      begin
         Actual := Result (Which, X, Y, N);
      exception
         when Constraint_Error => Raised := True;
      end;
      if (To_Bits (Expected.Value) and not Sign) >= 2047 * Unit then
         Count (Errors_Due);
         Count (Errors_Missed, not Raised);
      elsif Which in Compose | Scale and then Part (Expected.Value) /= Part (X) then
         Count (Underflows);
         Count (Underflows_Raised, Raised);
      else
         --  The sign of a zero is specified only for Copy_Sign.
         Count (Inputs);
         Count (Wrong, Raised or else Actual.Value /= Expected.Value or else Actual.Power /= Expected.Power
                or else (Which = Copy_Sign and then To_Bits (Actual.Value) /= To_Bits (Expected.Value)));
      end if;
   end Check;

   --  With either sign. The second number is any double, a near one, a zero, and one that makes a tie of the remainder.
   procedure Check (Magnitude : Unsigned_64) is
      Power : constant Unsigned_64 := Magnitude / Unit;
      X     : constant Real := To_Real (Magnitude);
   begin
      Check (X, Random_Real (0, 2046), Random_N (2200));
      Check (-X, Random_Real (Power - Unsigned_64'Min (Power, 60), Power), Random_N (60));
      Check (X, To_Real (Random (2) * Sign), Random_N (1100));
      Check (-X, (if Power < 2046 then 2.0 * X else -X), Random_N (1100));
   end Check;

   procedure Time_Calls is
      Xs, Ys : array (1 .. 2000) of Real;
      Ns     : array (Xs'Range) of Integer;
      Sink   : Real with Volatile;
      Began  : Time;
   begin
      for Index in Xs'Range loop
         Xs (Index) := Random_Real (1013, 1043);
         Ys (Index) := Random_Real (1013, 1043);
         Ns (Index) := Random_N (60);
      end loop;
      for Batch in 1 .. 15 loop
         Began := Clock;
         for Index in Xs'Range loop
            Sink := Result (Which, Xs (Index), Ys (Index), Ns (Index)).Value;
         end loop;
         Timing.Put_Time (Began, Xs'Length);
      end loop;
   end Time_Calls;
begin
   for Power in Unsigned_64 range 0 .. 2046 loop
      Check (Power * Unit);
      Check (Power * Unit + 1);
      Check (Power * Unit + Random (Unit));
      Check (Power * Unit + Unit - 1);
   end loop;
   for Bit in 0 .. 51 loop
      Check (2**Bit);
      for Whole in Unsigned_64 range 2**Bit - 1 .. 2**Bit loop
         Check (To_Bits (Real (Whole) + 0.5));
         Check (Real (2 * Whole + 1), 2.0, Random_N (60));
      end loop;
   end loop;
   for What in Tally loop
      Put_Line ("{""" & To_Lower (What'Image) & """:" & Counts (What)'Image & "}");
   end loop;
   Time_Calls;
end Primitives;
