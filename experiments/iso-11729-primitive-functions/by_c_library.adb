--  The reference. Where the standard calls for an exception, the value is not finite.
with Floats; use Floats;

function By_C_Library (Which : Primitive; X, Y : Real; N : Integer) return Answer is
   pragma Linker_Options ("-lm");
   function Frexp (V : Real; Power : out Integer) return Real with Import, Convention => C;
   function Ldexp (V : Real; Power : Integer) return Real with Import, Convention => C;
   function Round_Down (V : Real) return Real with Import, Convention => C, External_Name => "floor";
   function Ceil (V : Real) return Real with Import, Convention => C;
   function Rint (V : Real) return Real with Import, Convention => C;
   function Trunc (V : Real) return Real with Import, Convention => C;
   function Left_Over (V, Divisor : Real) return Real with Import, Convention => C, External_Name => "remainder";
   function Nextafter (V, Towards : Real) return Real with Import, Convention => C;
   function Copysign (V, Like : Real) return Real with Import, Convention => C;

   Infinity : constant Real := To_Real (16#7FF0_0000_0000_0000#);
   Power    : Integer;
   Part     : constant Real := Frexp (X, Power);
begin
   return (case Which is
              when Exponent     => (0.0, Power),
              when Fraction     => (Part, 0),
              when Decompose    => (Part, Power),
              when Compose      => (Ldexp (Part, N), 0),
              when Scale        => (Ldexp (X, N), 0),
              when Floor        => (Round_Down (X), 0),
              when Ceiling      => (Ceil (X), 0),
              when Round        => (Rint (X), 0),
              when Truncate     => (Trunc (X), 0),
              when Remainder    => (Left_Over (X, Y), 0),
              when Adjacent     => (Nextafter (X, Y), 0),
              when Successor    => (Nextafter (X, Infinity), 0),
              when Predecessor  => (Nextafter (X, -Infinity), 0),
              when Copy_Sign    => (Copysign (X, Y), 0),
              when Leading_Part => (Ldexp (Trunc (Ldexp (Part, N)), Power - N), 0));
end By_C_Library;
