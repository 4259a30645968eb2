--  rounding MODE DEGREE: a table-driven function, which rounds its argument to an index and evaluates a polynomial.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Numerics.Float_Random;
with Ada.Real_Time;    use Ada.Real_Time;
with Ada.Text_IO;      use Ada.Text_IO;
with Timing;

procedure Rounding is
   subtype Real is Long_Float;
   type Mode is (Conversion, Away, Unbiased, Machine);

   Chosen       : constant Mode := Mode'Value (Argument (1));
   Degree       : constant Natural := Natural'Value (Argument (2));
   Coefficients : array (-64 .. 64, 0 .. Degree) of Real;
   Inputs       : array (1 .. 50_000) of Real;
   Sink         : Real with Volatile;

   function Index (How : Mode; X : Real) return Integer is
     (case How is
         when Conversion => Integer (X),
         when Away       => Integer (Real'Rounding (X)),
         when Unbiased   => Integer (Real'Unbiased_Rounding (X)),
         when Machine    => Integer (Real'Machine_Rounding (X)))
   with Inline_Always;

   generic
      How : Mode;
   procedure Evaluate_All;

   procedure Evaluate_All is
   begin
      for X of Inputs loop
         declare
            Row   : constant Integer := Index (How, X);
            Value : Real := Coefficients (Row, 0);
         begin
            for Power in 1 .. Degree loop
               Value := Value * (X - Real (Row)) + Coefficients (Row, Power);
            end loop;
            Sink := Value;
         end;
      end loop;
   end Evaluate_All;

   procedure By_Conversion is new Evaluate_All (Conversion);
   procedure By_Away is new Evaluate_All (Away);
   procedure By_Unbiased is new Evaluate_All (Unbiased);
   procedure By_Machine is new Evaluate_All (Machine);

   Generator        : Ada.Numerics.Float_Random.Generator;
   Not_Nearest      : Natural := 0;
   Ties_Toward_Zero : Natural := 0;
   Began            : Time;
begin
   Ada.Numerics.Float_Random.Reset (Generator, 1);
   Coefficients := (others => (others => 0.5));
   for X of Inputs loop
      X := 128.0 * Real (Ada.Numerics.Float_Random.Random (Generator)) - 64.0;
      Not_Nearest := Not_Nearest + Boolean'Pos (abs (Real (Index (Chosen, X)) - X) > 0.5);
   end loop;
   for Below in -64 .. 63 loop
      Sink := Real (Below) + 0.5;
      Ties_Toward_Zero := Ties_Toward_Zero + Boolean'Pos (Real (abs Index (Chosen, Sink)) < abs Sink);
   end loop;
   Put_Line ("{""not_nearest"":" & Not_Nearest'Image & ", ""ties_toward_zero"":" & Ties_Toward_Zero'Image & "}");
   for Batch in 1 .. 15 loop
      Began := Clock;
      case Chosen is
         when Conversion => By_Conversion;
         when Away       => By_Away;
         when Unbiased   => By_Unbiased;
         when Machine    => By_Machine;
      end case;
      Timing.Put_Time (Began, Inputs'Length);
   end loop;
end Rounding;
