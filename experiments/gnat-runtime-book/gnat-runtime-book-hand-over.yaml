# yaml-language-server: $schema=../../docs/spec.schema.json
name: gnat-runtime-book-hand-over
description: The context switches of forcing a POSIX mutex on a waiter by raising its priority.
citation: Miranda, "A Detailed Description of the GNU Ada Run Time", 2002
variants:
  plain: { use: ./hand-over.ts, with: { source: hand_over.c, forced: false, rounds: 500 } }
  forced: { use: ./hand-over.ts, with: { source: hand_over.c, forced: true, rounds: 500 } }

tables:
  switches:
    caption: Three threads on one CPU. The switches include those that set each round up.
    sql: select variant as "hand-over", round(switches, 1) as switches, handed_over as "waiter is next" from trials order by 2

claims:
  raising-forces-it:
    statement: Raising a waiter's priority makes it the next to hold the mutex, which a plain unlock does not.
    source: Miranda 2002, Section 4.2.1
    basis: analogue
    sql: select min(handed_over) filter (variant = 'forced') = 1 and max(handed_over) filter (variant = 'plain') < 1 from trials
    expect: { equals: true }
    cause: stand-in
  forced-hand-over:
    statement: That may add context switches. The value is those added to a round.
    source: Miranda 2002, Section 4.2.1
    basis: analogue
    sql: select round(avg(switches) filter (variant = 'forced') - avg(switches) filter (variant = 'plain')) from trials
    expect: { min: 1 }
    cause: stand-in

scales: # Counts have one size.
  quick: {}
  paper: {}
