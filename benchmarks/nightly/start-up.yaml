# yaml-language-server: $schema=../../docs/spec.schema.json
name: bench-start-up
description: How long the command takes to answer.
samples: 10
variants:
  help:
    use: command
    with:
      # Where it is set, Node spends a tenth of a second on those certificates before any of our code runs.
      <<: &common { cwd: ../.., env: { NODE_EXTRA_CA_CERTS: "" }, warmup: 1 }
      run: [node, &cli dist/harness/cli/main.js, --help]
  analyze:
    use: command
    with: { <<: *common, run: [node, *cli, analyze, examples/controller.yaml, --test, fp-rta] }
track:
  peak_memory: { gate: true, threshold: 10% }
tables:
  times:
    caption: Medians.
    sql: select variant, round(median(wall_time), 3) as seconds, round(median(peak_memory) / 2 ** 20) as "peak MiB" from trials group by all
claims:
  quick-to-answer:
    statement: Help, and the analysis of a small set, take under 0.3 s.
    sql: select max(seconds) from (select median(wall_time) as seconds from trials group by variant)
    expect: { max: 0.3 }
