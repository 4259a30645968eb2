--  The obvious portable bodies, on logarithms, powers and conversion to an integer.
with Ada.Numerics.Long_Elementary_Functions; use Ada.Numerics.Long_Elementary_Functions;
with Floats;                                 use Floats;

function By_Arithmetic (Which : Primitive; X, Y : Real; N : Integer) return Answer is
   function Nearest (V : Real) return Real is (Real (Long_Long_Integer (V)));
   function Below (V : Real) return Real is (if Nearest (V) > V then Nearest (V) - 1.0 else Nearest (V));
   function Whole (V : Real) return Real is (if V < 0.0 then -Below (-V) else Below (V));
   function Power return Integer is (if X = 0.0 then 0 else Integer (Below (Log (abs X, 2.0))) + 1);
   function Scaled (V : Real; By : Integer) return Real is (V * 2.0**Real (By / 2) * 2.0**Real (By - By / 2));
   function Step return Real is (Scaled (1.0, (if X = 0.0 then -1074 else Integer'Max (Power - 53, -1074))));
begin
   return (case Which is
              when Exponent     => (0.0, Power),
              when Fraction     => (Scaled (X, -Power), 0),
              when Decompose    => (Scaled (X, -Power), Power),
              when Compose      => (Scaled (Scaled (X, -Power), N), 0),
              when Scale        => (Scaled (X, N), 0),
              when Floor        => (Below (X), 0),
              when Ceiling      => (-Below (-X), 0),
              when Round        => (Nearest (X), 0),
              when Truncate     => (Whole (X), 0),
              when Remainder    => (X - Y * Nearest (X / Y), 0),
              when Adjacent     => ((if Y > X then X + Step elsif Y < X then X - Step else X), 0),
              when Successor    => (X + Step, 0),
              when Predecessor  => (X - Step, 0),
              when Copy_Sign    => ((if Y < 0.0 then -abs X else abs X), 0),
              when Leading_Part => (Scaled (Whole (Scaled (X, N - Power)), Power - N), 0));
end By_Arithmetic;
