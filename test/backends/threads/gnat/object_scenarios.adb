--  Protected objects. Each scenario has a twin, with a comment, in object-scenarios.js.
with Ada.Dynamic_Priorities;       use Ada.Dynamic_Priorities;
with Ada.Synchronous_Barriers;     use Ada.Synchronous_Barriers;
with Ada.Synchronous_Task_Control; use Ada.Synchronous_Task_Control;
with Gates;                        use Gates;
with Stage;                        use Stage;

procedure Object_Scenarios is
   Priorities : constant array (1 .. 4) of Natural := (1, 5, 3, 5);

   procedure Queue_Order is
      Door : Gate;
      procedure Act (Id : Positive) is
      begin
         Await (Door, Id - 1);
         if Id = 5 then Door.Open; else Set_Priority (Priorities (Id)); end if;
         Door.Pass (Id);
      end Act;
   begin
      Together (5, Act'Access);
   end Queue_Order;

   procedure Entry_Order is
      protected Object is
         entry First (Id : Positive);
         entry Second (Id : Positive);
         procedure Open;
         function Waiting return Natural;
      private
         Is_Open : Boolean := False;
      end Object;
      protected body Object is
         entry First (Id : Positive) when Is_Open is begin Note (Id); end First;
         entry Second (Id : Positive) when Is_Open is begin Note (Id); end Second;
         procedure Open is begin Is_Open := True; end Open;
         function Waiting return Natural is (First'Count + Second'Count);
      end Object;
      procedure Act (Id : Positive) is
      begin
         while Object.Waiting /= Id - 1 loop Pause; end loop;
         if Id = 5 then Object.Open; return; end if;
         Set_Priority (Priorities (Id));
         if Id <= 2 then Object.Second (Id); else Object.First (Id); end if;
      end Act;
   begin
      Together (5, Act'Access);
   end Entry_Order;

   procedure Eggshell is
      protected Box is
         entry Take (Id : Positive);
         procedure Fill;
         function Waiting return Natural;
      private
         Is_Full : Boolean := False;
      end Box;
      protected body Box is
         entry Take (Id : Positive) when Is_Full is begin Is_Full := False; Note (Id); end Take;
         procedure Fill is begin Is_Full := True; end Fill;
         function Waiting return Natural is (Take'Count);
      end Box;
      procedure Act (Id : Positive) is
      begin
         while Box.Waiting /= Id - 1 loop Pause; end loop;
         if Id < 3 then Box.Take (Id); return; end if;
         for Round in 1 .. 3 loop
            Box.Fill;
            select Box.Take (Id); Note ("accepted"); else Note ("refused"); end select;
         end loop;
      end Act;
   begin
      Together (3, Act'Access);
   end Eggshell;

   procedure Reevaluation is
      Outside : Boolean := False with Atomic;
      protected Object is
         entry Wait;
         procedure Touch;
         function Waiting return Natural;
      end Object;
      protected body Object is
         pragma Warnings (Off, "*barrier*");
         pragma Warnings (Off, "*private component*");
         entry Wait when Outside is begin Note ("served"); end Wait;
         pragma Warnings (On, "*private component*");
         pragma Warnings (On, "*barrier*");
         procedure Touch is begin Note ("procedure"); end Touch;
         function Waiting return Natural is (Wait'Count);
      end Object;
      procedure Act (Id : Positive) is
      begin
         if Id = 1 then Object.Wait; return; end if;
         while Object.Waiting /= 1 loop Pause; end loop;
         Outside := True;
         Note (Object.Waiting);
         Note (Object.Waiting);
         Object.Touch;
      end Act;
   begin
      Together (2, Act'Access);
   end Reevaluation;

   procedure Watch_Count (Is_Timed : Boolean) is
      protected Object is
         entry Closed;
         entry Came;
         entry Went;
         procedure Finish;
         function Watching return Natural;
      private
         Is_Over : Boolean := False;
      end Object;
      protected body Object is
         entry Closed when False is begin null; end Closed;
         entry Came when Closed'Count > 0 or Is_Over is begin Note (Closed'Count); requeue Went; end Came;
         entry Went when Closed'Count = 0 is begin Note ("went"); end Went;
         procedure Finish is begin Note ("over"); Is_Over := True; end Finish;
         function Watching return Natural is (Came'Count);
      end Object;
      procedure Act (Id : Positive) is
      begin
         if Id = 1 then Object.Came; return; end if;
         while Object.Watching /= 1 loop Pause; end loop;
         if Is_Timed then
            select Object.Closed; or delay 0.002; end select;
         else
            select Object.Closed; else null; end select;
         end if;
         Object.Finish;
      end Act;
   begin
      Together (2, Act'Access);
   end Watch_Count;

   procedure Timed_Count is begin Watch_Count (Is_Timed => True); end Timed_Count;
   procedure Conditional_Count is begin Watch_Count (Is_Timed => False); end Conditional_Count;

   procedure Exceptions is
      protected Object is
         entry Fails;
         entry Works;
         entry Broken;
         entry Closed;
         procedure Set (To : Natural);
         function Waiting return Natural;
      private
         State : Integer := 0;
      end Object;
      protected body Object is
         entry Fails when State = 1 is begin raise Constraint_Error; end Fails;
         entry Works when State = 1 is begin Note ("served"); end Works;
         entry Broken when 1 / (2 - State) < 0 is begin null; end Broken;
         entry Closed when False is begin null; end Closed;
         procedure Set (To : Natural) is
         begin
            State := To;
            if To = 1 then raise Constraint_Error; end if;
         end Set;
         function Waiting return Natural is (Fails'Count + Works'Count + Broken'Count + Closed'Count);
      end Object;
      procedure Act (Id : Positive) is
      begin
         case Id is
            when 1 => Object.Fails;
            when 2 => Object.Works;
            when 3 => Object.Broken;
            when 4 => Object.Closed;
            when others =>
               while Object.Waiting /= 4 loop Pause; end loop;
               begin
                  Object.Set (1);
               exception
                  when Constraint_Error => Note (Object.Waiting);
               end;
               Object.Set (2);
               Note (Object.Waiting);
               Object.Broken;
         end case;
      end Act;
   begin
      Together (5, Act'Access);
   end Exceptions;

   procedure Internal_Requeue is
      protected Object is
         entry Front (Id : Positive);
         entry Back (Id : Positive);
         function Waiting return Natural;
      private
         Is_Open : Boolean := False;
      end Object;
      protected body Object is
         entry Front (Id : Positive) when True is begin Is_Open := Id = 3; requeue Back; end Front;
         entry Back (Id : Positive) when Is_Open is begin Note (Id); end Back;
         function Waiting return Natural is (Back'Count);
      end Object;
      procedure Act (Id : Positive) is
      begin
         Set_Priority (Priorities (Id));
         while Object.Waiting /= Id - 1 loop Pause; end loop;
         Object.Front (Id);
      end Act;
   begin
      Together (3, Act'Access);
   end Internal_Requeue;

   procedure External_Requeue is
      Door : Gate;
      protected Relay is
         entry Abortable (Id : Positive);
         entry Kept (Id : Positive);
      end Relay;
      protected body Relay is
         entry Abortable (Id : Positive) when True is begin requeue Door.Pass with abort; end Abortable;
         entry Kept (Id : Positive) when True is begin requeue Door.Pass; end Kept;
      end Relay;
      procedure Act (Id : Positive) is
      begin
         if Id = 1 then
            select Relay.Abortable (Id); Note ("accepted"); or delay 0.002; Note ("refused"); end select;
            select Relay.Abortable (Id); Note ("accepted"); else Note ("refused"); end select;
            Advance;
            select Relay.Kept (Id); or delay 0.002; Note ("refused"); end select;
            return;
         end if;
         Reach (1);
         Await (Door, Id - 1);
         if Id = 2 then
            select Relay.Kept (Id); else Note ("refused"); end select;
         else
            delay 0.01;
            Door.Open;
            select Relay.Abortable (Id); Note ("accepted"); else Note ("refused"); end select;
         end if;
      end Act;
   begin
      Together (3, Act'Access);
   end External_Requeue;

   procedure Full_Queue is
      protected Object is
         entry Wait with Max_Queue_Length => 2;
         procedure Open;
         function Waiting return Natural;
      private
         Is_Open : Boolean := False;
      end Object;
      protected body Object is
         entry Wait when Is_Open is begin Note ("served"); end Wait;
         procedure Open is begin Is_Open := True; end Open;
         function Waiting return Natural is (Wait'Count);
      end Object;
      procedure Wait is begin Object.Wait; end Wait;
      procedure Act (Id : Positive) is
      begin
         if Id < 3 then Wait; return; end if;
         while Object.Waiting /= 2 loop Pause; end loop;
         Attempt (Wait'Access);
         Object.Open;
      end Act;
   begin
      Together (3, Act'Access);
   end Full_Queue;

   procedure Blocking is
      Door : Gate;
      protected Object is
         procedure Inside (Action : not null access procedure);
      end Object;
      protected body Object is
         procedure Inside (Action : not null access procedure) is begin Attempt (Action); end Inside;
      end Object;
      procedure Open is begin Door.Open; end Open;
      procedure Pass is begin Door.Pass (1); end Pass;
      procedure Try is begin select Door.Pass (1); else null; end select; end Try;
      procedure Reenter is begin Object.Inside (Open'Access); end Reenter;
   begin
      Object.Inside (Open'Access);
      Object.Inside (Pass'Access);
      Object.Inside (Try'Access);
      Object.Inside (Pause'Access);
      Object.Inside (Reenter'Access);
   end Blocking;

   procedure Suspension is
      Signal : Suspension_Object;
      procedure Act (Unused : Positive) is
      begin
         Suspend_Until_True (Signal);
         Note (Boolean'Pos (Current_State (Signal)));
      exception
         when Program_Error =>
            Note ("second");
            Set_True (Signal);
      end Act;
   begin
      Set_True (Signal);
      Note (Boolean'Pos (Current_State (Signal)));
      Act (1);
      Together (2, Act'Access);
   end Suspension;

   procedure Rounds is
      Barrier : Synchronous_Barrier (3);
      procedure Act (Unused : Positive) is
         Unused_Flag : Boolean;
      begin
         for Round in 1 .. 3 loop
            Note (Round);
            Wait_For_Release (Barrier, Unused_Flag);
         end loop;
      end Act;
   begin
      Together (3, Act'Access);
   end Rounds;
begin
   Run ("queueOrder", Queue_Order'Access);
   Run ("entryOrder", Entry_Order'Access);
   Run ("eggshell", Eggshell'Access);
   Run ("reevaluation", Reevaluation'Access);
   Run ("timedCount", Timed_Count'Access);
   Run ("conditionalCount", Conditional_Count'Access);
   Run ("exceptions", Exceptions'Access);
   Run ("internalRequeue", Internal_Requeue'Access);
   Run ("externalRequeue", External_Requeue'Access);
   Run ("fullQueue", Full_Queue'Access);
   Run ("blocking", Blocking'Access);
   Run ("suspension", Suspension'Access);
   Run ("rounds", Rounds'Access);
end Object_Scenarios;
