pragma Queuing_Policy (Priority_Queuing);

with Object_Scenarios;
with Task_Scenarios;

procedure By_Priority is
begin
   Object_Scenarios;
   Task_Scenarios;
end By_Priority;
