with Floats; use Floats;

function By_Attributes (Which : Primitive; X, Y : Real; N : Integer) return Answer is
begin
   return (case Which is
              when Exponent     => (0.0, Real'Exponent (X)),
              when Fraction     => (Real'Fraction (X), 0),
              when Decompose    => (Real'Fraction (X), Real'Exponent (X)),
              when Compose      => (Real'Compose (X, N), 0),
              when Scale        => (Real'Scaling (X, N), 0),
              when Floor        => (Real'Floor (X), 0),
              when Ceiling      => (Real'Ceiling (X), 0),
              when Round        => (Real'Unbiased_Rounding (X), 0),
              when Truncate     => (Real'Truncation (X), 0),
              when Remainder    => (Real'Remainder (X, Y), 0),
              when Adjacent     => (Real'Adjacent (X, Y), 0),
              when Successor    => (Real'Succ (X), 0),
              when Predecessor  => (Real'Pred (X), 0),
              when Copy_Sign    => (Real'Copy_Sign (X, Y), 0),
              when Leading_Part => (Real'Leading_Part (X, N), 0));
end By_Attributes;
