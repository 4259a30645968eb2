--  primitives METHOD PRIMITIVE: counts wrong results on hard positive doubles, and times a call.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Numerics.Long_Elementary_Functions;
with Ada.Real_Time;    use Ada.Real_Time;
with Ada.Text_IO;      use Ada.Text_IO;
with Ada.Unchecked_Conversion;
with Interfaces;       use Interfaces;
with Timing;

procedure Primitives is
   subtype Real is Long_Float;
   type Method is (Attributes, Bits, Logarithms);
   type Primitive is (Exponent, Fraction, Successor);

   function To_Bits is new Ada.Unchecked_Conversion (Real, Unsigned_64);
   function To_Real is new Ada.Unchecked_Conversion (Unsigned_64, Real);

   Unit : constant Unsigned_64 := 2**52;

   function By_Bits (Which : Primitive; X : Real) return Real is
      Denormal : constant Boolean := To_Bits (X) < Unit;
      Normal   : constant Unsigned_64 := To_Bits (if Denormal then X * 2.0**54 else X);
   begin
      return (case Which is
                 when Exponent  => Real (Integer (Normal / Unit) - 1022 - (if Denormal then 54 else 0)),
                 when Fraction  => To_Real (Normal mod Unit + 1022 * Unit),
                 when Successor => To_Real (To_Bits (X) + 1));
   end By_Bits;

   function By_Logarithms (Which : Primitive; X : Real) return Real is
      use Ada.Numerics.Long_Elementary_Functions;
      Power : constant Real := Real'Floor (Log (X, 2.0)) + 1.0;
   begin
      return (case Which is
                 when Exponent  => Power,
                 when Fraction  => X / 2.0**(Power - 1.0) / 2.0,
                 when Successor => X + 2.0**Real'Max (Power - 53.0, -1074.0));
   end By_Logarithms;

   function Result (How : Method; Which : Primitive; X : Real) return Real is
     (if How = Bits then By_Bits (Which, X)
      elsif How = Logarithms then By_Logarithms (Which, X)
      else (case Which is when Exponent => Real (Real'Exponent (X)), when Fraction => Real'Fraction (X), when Successor => Real'Succ (X)));

   --  The reference only halves and doubles, which is exact.
   function Exact (Which : Primitive; X : Real) return Real is
      Rest  : Real := X;
      Power : Integer := 0;
      Step  : Real := 1.0;
   begin
      while Rest not in 0.5 .. 1.0 or else Rest = 1.0 loop
         Power := Power + (if Rest < 0.5 then -1 else 1);
         Rest := Rest * (if Rest < 0.5 then 2.0 else 0.5);
      end loop;
      for Count in 1 .. abs Integer'Max (Power - 53, -1074) loop
         Step := Step * (if Power > 53 then 2.0 else 0.5);
      end loop;
      return (case Which is when Exponent => Real (Power), when Fraction => Rest, when Successor => X + Step);
   end Exact;

   How    : constant Method := Method'Value (Argument (1));
   Which  : constant Primitive := Primitive'Value (Argument (2));
   Inputs : array (Unsigned_64 range 0 .. 4 * 2046 + 51) of Real;
   State  : Unsigned_64 := 1;
   Wrong  : Natural := 0;
   Sink   : Real with Volatile;
   Began  : Time;
begin
   --  Each normal power of two, its two neighbours and a random value above it; and each denormal power of two.
   for Power in Unsigned_64 range 1 .. 2046 loop
      State := State * 6364136223846793005 + 1442695040888963407;
      Inputs (4 * Power - 4 .. 4 * Power - 1) :=
        (To_Real (Power * Unit - 1), To_Real (Power * Unit), To_Real (Power * Unit + 1), To_Real (Power * Unit + State / 2**12));
   end loop;
   for Bit in 0 .. 51 loop
      Inputs (4 * 2046 + Unsigned_64 (Bit)) := To_Real (2**Bit);
   end loop;
   for X of Inputs loop
      Wrong := Wrong + Boolean'Pos (Result (How, Which, X) /= Exact (Which, X));
   end loop;
   Put_Line ("{""wrong"":" & Wrong'Image & ", ""inputs"":" & Inputs'Length'Image & "}");
   for Batch in 1 .. 15 loop
      Began := Clock;
      for X of Inputs loop
         Sink := Result (How, Which, X);
      end loop;
      Timing.Put_Time (Began, Inputs'Length);
   end loop;
end Primitives;
