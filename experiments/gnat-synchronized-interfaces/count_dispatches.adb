--  count_dispatches FORM TARGET open|closed, for x86-64.
--  Under -mindirect-branch=thunk-extern, GCC sends every indirect call through
--  a routine named after its register. Those below count the calls that stay
--  in this executable, which leaves out the shared run-time library's hooks.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;
with Calls;            use Calls;
with System.Machine_Code;

procedure Count_Dispatches is
   LF : constant Character := ASCII.LF;

   Count : Natural
     with Import, Volatile, External_Name => "indirect_calls";

   How : constant Form := Form'Value (Argument (1));
   To  : constant Target := Target'Value (Argument (2));

   Closed : constant Boolean := Argument (3) = "closed";
   Done   : Boolean := False with Atomic;
   Result : Outcome;

   task Opener;
   task body Opener is
   begin
      while Closed and then not Done loop
         delay 0.001;
         Admit_Queued;
      end loop;
   end Opener;

   procedure Report (Prefix : String) is
   begin
      Ada.Text_IO.Put_Line
        ("{""" & Prefix & "dispatches"":"
         & Float'Image (Float (Count) / Float (Result.Attempts))
         & ", """ & Prefix & "lost_outputs"":" & Result.Lost'Image & "}");
   end Report;
begin
   System.Machine_Code.Asm
     (".pushsection .data" & LF
      & ".balign 8" & LF
      & "code_start: .quad __executable_start" & LF
      & "code_end: .quad etext" & LF
      & "indirect_calls: .long 0" & LF
      & ".section .text.thunks, ""ax""" & LF
      & ".irp r,rax,rbx,rcx,rdx,rsi,rdi,rbp,r8,r9,r10,r11,r12,r13,r14,r15" & LF
      & ".globl __x86_indirect_thunk_\r" & LF
      & "__x86_indirect_thunk_\r:" & LF
      & "cmp code_start(%%rip), %%\r; jb 1f" & LF
      & "cmp code_end(%%rip), %%\r; jae 1f" & LF
      & "lock incl indirect_calls(%%rip)" & LF
      & "1: jmp *%%\r" & LF
      & ".endr" & LF
      & ".popsection",
      Volatile => True);

   if Closed then
      Close_Barrier;
   end if;
   Count := 0;
   Direct (How, To, 20, Result);
   Report ("direct_");
   Count := 0;
   Dispatching (How, To, 20, Result);
   Report ("");
   Done := True;
exception
   when others =>
      Done := True;
      raise;
end Count_Dispatches;
