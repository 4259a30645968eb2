--  Rendezvous. Each scenario has a twin, with a comment, in task-scenarios.js.
with Ada.Dynamic_Priorities; use Ada.Dynamic_Priorities;
with Gates;                  use Gates;
with Stage;                  use Stage;

procedure Task_Scenarios is
   procedure Select_Order is
      Priorities : constant array (1 .. 4) of Natural := (1, 5, 3, 5);
      task Server is
         entry First (Id : Positive);
         entry Second (Id : Positive);
      end Server;
      task body Server is
      begin
         for Callers in 1 .. 4 loop
            while First'Count + Second'Count /= Callers loop Pause; end loop;
            Advance;
         end loop;
         for Call in 1 .. 4 loop
            select
               accept Second (Id : Positive) do Note (Id); end Second;
            or
               accept First (Id : Positive) do Note (Id); end First;
            end select;
         end loop;
      end Server;
      procedure Act (Id : Positive) is
      begin
         Set_Priority (Priorities (Id));
         Reach (Id - 1);
         if Id <= 2 then Server.First (Id); else Server.Second (Id); end if;
      end Act;
   begin
      Together (4, Act'Access);
   end Select_Order;

   procedure Guards is
      task Server is
         entry Called;
         entry Idle;
         pragma Warnings (Off, Idle);
      end Server;
      task body Server is
      begin
         while Called'Count /= 1 loop Pause; end loop;
         select when Called'Count = 0 => accept Called; or accept Idle; else Note ("else"); end select;
         select when Called'Count = 0 => accept Called; or delay 0.002; Note ("delay"); end select;
         begin
            select when Called'Count = 0 => accept Called; end select;
         exception
            when Program_Error => Note ("program_error");
         end;
         select accept Called; Note ("called"); or delay 0.0; Note ("delay"); end select;
      end Server;
   begin
      Server.Called;
   end Guards;

   procedure Impatient_Calls is
      task Server is
         entry Slow;
      end Server;
      task body Server is
      begin
         Reach (1);
         Note (Slow'Count);
         Advance;
         for Call in 1 .. 2 loop
            accept Slow do delay 0.01; Note ("body"); end Slow;
            Reach (2 + Call);
         end loop;
      end Server;
   begin
      select Server.Slow; Note ("accepted"); else Note ("refused"); end select;
      select Server.Slow; Note ("accepted"); or delay 0.002; Note ("refused"); end select;
      Advance;
      Reach (2);
      loop select Server.Slow; exit; else Pause; end select; end loop;
      Note ("accepted");
      Advance;
      loop select Server.Slow; exit; or delay 0.002; end select; end loop;
      Note ("accepted");
      Advance;
   end Impatient_Calls;

   procedure Failed_Rendezvous is
      task Server is
         entry Outer;
         entry Inner;
      end Server;
      task body Server is
      begin
         accept Outer do
            accept Inner do raise Constraint_Error; end Inner;
         end Outer;
      exception
         when Constraint_Error => Note ("constraint_error");
      end Server;
      procedure Act (Id : Positive) is
      begin
         if Id = 1 then Server.Outer; else Server.Inner; end if;
      end Act;
   begin
      Together (2, Act'Access);
   end Failed_Rendezvous;

   procedure Task_Requeue is
      Door : Gate;
      task Server is
         entry Front (Id : Positive);
         entry Back (Id : Positive);
      end Server;
      protected Relay is
         entry Pass (Id : Positive);
      end Relay;
      protected body Relay is
         entry Pass (Id : Positive) when True is begin requeue Server.Front; end Pass;
      end Relay;
      task body Server is
      begin
         accept Front (Id : Positive) do requeue Back; end Front;
         Note (Back'Count);
         accept Back (Id : Positive) do requeue Door.Pass; end Back;
         Note (Door.Waiting);
         Door.Open;
         accept Front (Id : Positive) do requeue Back with abort; end Front;
         Reach (1);
         Note (Back'Count);
      end Server;
   begin
      Relay.Pass (7);
      select Relay.Pass (8); Note ("accepted"); or delay 0.002; Note ("refused"); end select;
      Advance;
   end Task_Requeue;

   procedure Inheritance is
      Door : Gate;
      task Server with Priority => 1 is
         entry Work;
      end Server;
      task body Server is
      begin
         accept Work do Door.Pass (9); end Work;
      end Server;
      procedure Act (Id : Positive) is
      begin
         Set_Priority (2 + Id);
         Await (Door, Id - 1);
         case Id is
            when 1 => Door.Pass (Id);
            when 2 => Server.Work;
            when others => Door.Open;
         end case;
      end Act;
   begin
      Together (3, Act'Access);
   end Inheritance;

   procedure Inheritance_Ends is
      Door : Gate;
      task Server with Priority => 1 is
         entry Work;
      end Server;
      task body Server is
      begin
         accept Work do Set_Priority (3); end Work;
         Await (Door, 2);
         Door.Pass (9);
      end Server;
      procedure Act (Id : Positive) is
      begin
         Set_Priority (2 * Id);
         if Id < 3 then Await (Door, Id - 1); Door.Pass (Id); return; end if;
         Server.Work;
         Await (Door, 3);
         Door.Open;
      end Act;
   begin
      Together (3, Act'Access);
   end Inheritance_Ends;

   procedure Finished_Server is
      task Server is
         entry Work;
      end Server;
      task body Server is
      begin
         accept Work;
      end Server;
      procedure Act (Unused : Positive) is
      begin
         Server.Work;
         while Server'Callable loop Pause; end loop;
         select Server.Work; or delay 0.002; Note ("refused"); end select;
      end Act;
   begin
      Together (1, Act'Access);
   end Finished_Server;
begin
   Run ("selectOrder", Select_Order'Access);
   Run ("guards", Guards'Access);
   Run ("impatientCalls", Impatient_Calls'Access);
   Run ("failedRendezvous", Failed_Rendezvous'Access);
   Run ("taskRequeue", Task_Requeue'Access);
   Run ("inheritance", Inheritance'Access);
   Run ("inheritanceEnds", Inheritance_Ends'Access);
   Run ("finishedServer", Finished_Server'Access);
end Task_Scenarios;
