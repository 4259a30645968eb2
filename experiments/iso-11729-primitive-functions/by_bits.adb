--  Bodies that know the layout of an IEEE double.
with Floats;     use Floats;
with Interfaces; use Interfaces;

function By_Bits (Which : Primitive; X, Y : Real; N : Integer) return Answer is
   function Is_Denormal (V : Real) return Boolean is (To_Bits (abs V) < Unit);
   function Normal (V : Real) return Unsigned_64 is (To_Bits (if Is_Denormal (V) then abs V * 2.0**54 else abs V));

   --  Unless V is 0, abs V = Mantissa (V) * 2 ** (Power (V) - 53), and the mantissa has 53 bits.
   function Mantissa (V : Real) return Unsigned_64 is (Normal (V) mod Unit + Unit);
   function Power (V : Real) return Integer is
     (if V = 0.0 then 0 else Integer (Normal (V) / Unit) - 1022 - (if Is_Denormal (V) then 54 else 0));

   function Signed (Magnitude : Unsigned_64; Like : Real) return Real is (To_Real (Magnitude or (To_Bits (Like) and Sign)));

   --  The first Kept bits of V, with the exponent To.
   function Composed (V : Real; To : Integer; Kept : Positive := 53) return Real is
      Dropped : constant Natural := Integer'Max (53 - Kept, 0);
      Bits    : constant Unsigned_64 := Shift_Left (Shift_Right (Mantissa (V), Dropped), Dropped);
   begin
      return (if V = 0.0 then V
              elsif To > 1024 then raise Constraint_Error
              elsif To >= -1021 then Signed (Bits - Unit + Unsigned_64 (To + 1022) * Unit, V)
              else Signed (Shift_Right (Bits, Integer'Min (-1021 - To, 63)), V));
   end Composed;

   function Scaled (V : Real; By : Integer) return Real is (Composed (V, Power (V) + By));
   function Whole (V : Real) return Real is (if Power (V) <= 0 then Signed (0, V) else Composed (V, Power (V), Kept => Power (V)));

   function Nearest return Real is
      Part : constant Real := Whole (X);
      Tail : constant Real := abs (X - Part);
   begin
      return (if Tail > 0.5 or else (Tail = 0.5 and then Whole (Part / 2.0) /= Part / 2.0)
              then Part + Signed (To_Bits (1.0), X) else Part);
   end Nearest;

   --  Long division, in units of half the last place of Y.
   function Left_Over return Real is
      Divisor : constant Unsigned_64 := 2 * Mantissa (Y);
      Rest    : Unsigned_64 := Mantissa (X);
      Is_Odd  : Boolean := False;
   begin
      if Y = 0.0 then
         raise Constraint_Error;
      elsif X = 0.0 or else Power (X) < Power (Y) - 1 then
         return X;
      end if;
      for Place in Power (Y) .. Power (X) loop
         Is_Odd := 2 * Rest >= Divisor;
         Rest := 2 * Rest - (if Is_Odd then Divisor else 0);
      end loop;
      return Signed (To_Bits (1.0), X) * Scaled
        ((if 2 * Rest > Divisor or else (2 * Rest = Divisor and Is_Odd) then -Real (Divisor - Rest) else Real (Rest)), Power (Y) - 54);
   end Left_Over;

   function Above (V : Real) return Real is
     (if V = Real'Last then raise Constraint_Error
      elsif V >= 0.0 then To_Real (To_Bits (abs V) + 1)
      else To_Real (To_Bits (V) - 1));
begin
   return (case Which is
              when Exponent     => (0.0, Power (X)),
              when Fraction     => (Composed (X, 0), 0),
              when Decompose    => (Composed (X, 0), Power (X)),
              when Compose      => (Composed (X, N), 0),
              when Scale        => (Scaled (X, N), 0),
              when Floor        => ((if Whole (X) > X then Whole (X) - 1.0 else Whole (X)), 0),
              when Ceiling      => ((if Whole (X) < X then Whole (X) + 1.0 else Whole (X)), 0),
              when Round        => (Nearest, 0),
              when Truncate     => (Whole (X), 0),
              when Remainder    => (Left_Over, 0),
              when Adjacent     => ((if Y > X then Above (X) elsif Y < X then -Above (-X) else X), 0),
              when Successor    => (Above (X), 0),
              when Predecessor  => (-Above (-X), 0),
              when Copy_Sign    => (Signed (To_Bits (abs X), Y), 0),
              when Leading_Part => (Composed (X, Power (X), Kept => N), 0));
end By_Bits;
