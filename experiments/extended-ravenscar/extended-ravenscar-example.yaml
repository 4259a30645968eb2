# yaml-language-server: $schema=../../docs/spec.schema.json
name: extended-ravenscar-example
description: Three tasks whose bounds can be worked out by hand, under both profiles.
citation: Rogers, Ruiz, Gingold and Bernardi, "A New Ravenscar-Based Profile", 2017
matrix: # The paper has no example, so these are ours. `first` and `last` are what t1 and t3 call.
  include:
    - { design: one body, profile: ravenscar, first: object, last: object, lengths: {} }
    - { design: two entries, profile: extended, first: object.a, last: object.b, lengths: { object.a: 3, object.b: 2 } }
generator:
  use: inline
  with:
    tasks:
      - { name: t1, wcet: 2, period: 10, sections: [{ resource: $first, length: 1 }] }
      - { name: t2, wcet: 4, period: 20 }
      - { name: t3, wcet: 10, period: 50, sections: [{ resource: $last, length: 2 }] }
variants:
  printed:
    {
      use: ./analysis.ts,
      with: &design { profile: $profile, queue_lengths: $lengths, bound: printed },
      task_results: true,
    }
  safe: { use: ./analysis.ts, with: { <<: *design, bound: safe }, task_results: true }

views:
  responses: |
    select design, variant, string_agg(coalesce(response::int::varchar, 'no bound'), ', ' order by task) as responses
    from task_results group by all

tables:
  responses:
    {
      caption: "Response times of t1, t2 and t3.",
      sql: pivot responses on variant using first(responses) order by design,
    }

claims:
  ravenscar-bound:
    statement: With one body of cost 2, Eqs. 1 to 3 give the responses that were worked out by hand.
    source: Rogers et al. 2017, Eqs. 1 to 3
    basis: own
    sql: select responses = '4, 8, 18' from responses where design = 'one body' and variant = 'printed'
    expect: { equals: true }
  extended-bound:
    statement: With three callers of cost 1 and two of cost 2, Eq. 4 gives a blocking of 7, and responses of 9, 15 and 18.
    source: Rogers et al. 2017, Eqs. 4 and 5
    basis: own
    sql: select responses = '9, 15, 18' from responses where design = 'two entries' and variant = 'printed'
    expect: { equals: true }

scales: { quick: {}, paper: {} }
