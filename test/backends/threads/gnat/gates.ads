package Gates is
   --  Pass notes its caller.
   protected type Gate is
      entry Pass (Id : Positive);
      procedure Open;
      function Waiting return Natural;
   private
      Is_Open : Boolean := False;
   end Gate;

   procedure Await (Which : Gate; Callers : Natural);
end Gates;
