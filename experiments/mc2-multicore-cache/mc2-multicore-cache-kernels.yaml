# yaml-language-server: $schema=../../docs/spec.schema.json
name: mc2-multicore-cache-kernels
description: Fig. 10 on a model of the four-core board, with models of five kernels in place of EEMBC.
citation: 'Díaz, Fernández, Kosmidis, Mezzetti, Hernandez, Abella and Cazorla, "MC2: Multicore and Cache Analysis via Deterministic and Probabilistic Jitter Bounding", 2017'
matrix:
  kernel: [fir, iir, fft, idct, lookup]
  runs: [3000]
  repeats: [10] # so that cold misses are not most of a run
generator: { use: trace-kernel, with: { kernel: $kernel, repeats: $repeats } }
variants:
  three copies: { use: multicore-cache, with: { runs: $runs } }

views:
  times: pivot observations on metric in ('alone', 'contended', 'ptc', 'ftc') using first(value) group by kernel, position
  # Where no tail can be fitted, the longest enlarged time stands in for the estimate.
  ratios: |
    select kernel, moet / observed as single, coalesce(pwcet_ptc, most_ptc) / observed as ptc, fit_ptc,
      coalesce(pwcet_ftc, most_ftc) / observed as ftc, fit_ftc
    from trials join (
      select kernel, max(alone) as moet, max(contended) as observed, max(ptc) as most_ptc, max(ftc) as most_ftc from times group by all
    ) using (kernel)

palette: [Observed on four cores, pTC, fTC, Observed alone]
figures:
  fig10:
    caption: >-
      Each kernel against three copies of itself, on the model. pTC and fTC are estimates at 1e-12, or the longest enlarged
      times where the table shows that no tail was fitted.
    plot: points
    from: |
      select kernel, series, time from (select kernel, single, ptc, ftc from ratios)
      unpivot (time for series in (single as 'Observed alone', ptc as 'pTC', ftc as 'fTC'))
    x: kernel
    y: time
    by: series
    rule: 1
    published:
      source: Section 7.2
      values:
        - { series: fTC, value: 11, label: about 11 }
        - { series: pTC, high: 1.5, label: under 1.5 }
    titles: { time: Time / longest time on four cores, series: "" }

tables:
  ratios:
    caption: Times over the longest on four cores, and the outcome of each tail fit.
    sql: select kernel, round(single, 2) as alone, round(ptc, 2) as pTC, fit_ptc, round(ftc, 2) as fTC, fit_ftc from ratios order by kernel

claims:
  ftc-about-11:
    statement: fTC is about 11 times the longest time on four cores, taken as 8 to 14. The value is the mean over the kernels.
    source: Díaz et al. 2017, Section 7.2 and Fig. 10
    basis: analogue
    sql: select avg(ftc) from ratios
    expect: { within: [8, 14] }
    verdict: differs
    cause: stand-in
    reason: The ratio follows a program's requests per cycle, and our kernels hold the bus for only 1% to 10% of their time.
  ptc-below-1-5:
    statement: pTC is below 1.5 times that for every program. The value is the largest ratio.
    source: Díaz et al. 2017, Section 7.2 and Fig. 10
    basis: analogue
    sql: select max(ptc) from ratios
    expect: { max: 1.5 }
    verdict: differs
    cause: stand-in
    reason: >-
      Our kernels are not EEMBC, and give no tail to fit. The contenders' counters are the largest of any layout, and on a rare
      one our FFT keeps missing the second-level cache.
  delays-are-ordered:
    statement: On every layout, time alone <= contended time <= pTC <= fTC. The value counts the runs that break this.
    source: Díaz et al. 2017, Eqs. 2 to 6
    basis: analogue
    sql: select count(*) filter (not (alone <= contended and contended <= ptc and ptc <= ftc)) from times
    expect: { equals: 0 }
  eembc-on-the-board:
    statement: The same two ratios for six EEMBC programs on a LEON3.
    source: Díaz et al. 2017, Fig. 10
    basis: exact
    verdict: not-run
    reason: It needs the FPGA board, the authors' layout randomiser and the licensed EEMBC suite.

scales:
  quick: { matrix: { runs: [100], repeats: [2] } }
  paper: {}
