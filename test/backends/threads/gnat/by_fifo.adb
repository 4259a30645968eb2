pragma Queuing_Policy (FIFO_Queuing);

with Object_Scenarios;
with Task_Scenarios;

procedure By_Fifo is
begin
   Object_Scenarios;
   Task_Scenarios;
end By_Fifo;
