with Ada.Unchecked_Conversion;
with Interfaces; use Interfaces;

package Floats is
   subtype Real is Long_Float;

   type Primitive is
     (Exponent, Fraction, Decompose, Compose, Scale, Floor, Ceiling, Round, Truncate, Remainder,
      Adjacent, Successor, Predecessor, Copy_Sign, Leading_Part);

   --  Only Exponent and Decompose give a Power.
   type Answer is record
      Value : Real;
      Power : Integer;
   end record;

   --  Y is a second number, and N an exponent or a count of digits, for the primitives that take one.
   type Method is not null access function (Which : Primitive; X, Y : Real; N : Integer) return Answer;

   function To_Bits is new Ada.Unchecked_Conversion (Real, Unsigned_64);
   function To_Real is new Ada.Unchecked_Conversion (Unsigned_64, Real);

   --  The lowest bit of the exponent, and the sign bit.
   Unit : constant Unsigned_64 := 2**52;
   Sign : constant Unsigned_64 := 2**63;
end Floats;
