with Stage; use Stage;

package body Gates is
   protected body Gate is
      entry Pass (Id : Positive) when Is_Open is
      begin
         Note (Id);
      end Pass;

      procedure Open is
      begin
         Is_Open := True;
      end Open;

      function Waiting return Natural is (Pass'Count);
   end Gate;

   procedure Await (Which : Gate; Callers : Natural) is
   begin
      while Which.Waiting < Callers loop
         Pause;
      end loop;
   end Await;
end Gates;
