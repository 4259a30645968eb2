# yaml-language-server: $schema=../../docs/spec.schema.json
name: sparcompiler-ada-runtime-allocators
description: Search lengths and memory use of models of the guide's heap allocators, on its own workloads.
citation: Sun Microsystems, "SPARCompiler Ada Runtime System Guide", 1995
samples: $runs
matrix:
  workload: [Figure 3-9, Weighted sizes, Random sizes, Small sizes, Worst case]
derive:
  runs: "workload == 'Worst case' ? 1 : 100" # The worst case has nothing random in it.
generator:
  use: ./exerciser.ts
  with:
    workload: $workload
    workloads:
      Figure 3-9: { sizes: [[16, 40], [50, 25], [1200, 10], [50800, 17], [4000, 8]], aligned: 0.01 }
      Weighted sizes: { sizes: [[20, 10], [40, 7], [128, 50], [512, 30], [4096, 3]] } # Section 3.20
      Random sizes: { sizes: { min: 20, max: 1000 } } # Section 3.20
      Small sizes: { sizes: [[8, 1], [16, 1], [24, 1], [32, 1]] } # ours: the default small block sizes
      Worst case: { small: 16, large: 1200, larger: 1208 } # Section 3.15; the sizes are ours
    lifetimes: [[1, 60], [10, 5], [100, 25], [null, 10]] # Figure 3-9, as is the next
    transactions: 3000
variants:
  First fit: { use: ./allocator.ts }
  Best fit: { use: ./allocator.ts, with: { fit: best } }
  Default lists: { use: ./allocator.ts, with: { classes: [8, 16, 24, 32] } }
  Coarse lists: { use: ./allocator.ts, with: { classes: [16, 32, 128] } } # the example of Section 3.10.1

views:
  paired: |
    select t.*, f.examined as first_examined, f.footprint as first_footprint, f.padding as first_padding
    from trials t join trials f using (workload, sample) where f.variant = 'First fit'

figures:
  search:
    caption: Free blocks that an allocation looks at. The small block lists fall back on first fit.
    plot: points
    where: workload != 'Worst case'
    x: workload
    y: examined
    log: y
    titles: { workload: Workload, examined: Blocks examined per allocation, variant: Allocator }
  footprint:
    caption: The memory that the heap needs, over the most that was in use at once.
    plot: points
    where: workload != 'Worst case'
    x: workload
    y: footprint
    titles: { workload: Workload, footprint: Heap size over peak use, variant: Allocator }

claims:
  first-fit-is-faster:
    statement: On the workload of Figure 3-9, best fit examines more blocks than first fit. The value is the ratio.
    source: Sun 1995, Section 3.9
    basis: analogue
    sql: select unnest(ratio_interval(examined, first_examined)) from paired where variant = 'Best fit' and workload = 'Figure 3-9'
    variants: [First fit, Best fit]
    expect: { min: 1 }
  best-fit-fragments-less:
    statement: There, best fit needs a smaller heap.
    source: Sun 1995, Section 3.9
    basis: analogue
    sql: select unnest(ratio_interval(footprint, first_footprint)) from paired where variant = 'Best fit' and workload = 'Figure 3-9'
    variants: [First fit, Best fit]
    expect: { max: 1 }
  lists-are-faster:
    statement: Where requests have their sizes and storage is reused, small block lists examine fewer blocks than first fit.
    source: Sun 1995, Sections 3.10.1 and 3.15
    basis: analogue
    sql: select unnest(ratio_interval(examined, first_examined)) from paired where variant = 'Default lists' and workload = 'Small sizes'
    variants: [First fit, Default lists]
    expect: { max: 1 }
  lists-save-memory:
    statement: There they also need a smaller heap.
    source: Sun 1995, Section 3.10.1
    basis: analogue
    sql: select unnest(ratio_interval(footprint, first_footprint)) from paired where variant = 'Default lists' and workload = 'Small sizes'
    variants: [First fit, Default lists]
    expect: { max: 1 }
  lists-waste-on-random-sizes:
    statement: On random sizes, lists of 16, 32 and 128 bytes waste more within blocks than first fit.
    basis: own
    sql: select unnest(ratio_interval(padding, first_padding)) from paired where variant = 'Coarse lists' and workload = 'Random sizes'
    variants: [First fit, Coarse lists]
    expect: { min: 1 }
  worst-case:
    statement: With every large block freed between small ones, no allocator has room for a slightly larger one. The value says whether any has.
    source: Sun 1995, Section 3.15
    basis: analogue
    sql: select bool_or(last_fits) from trials where workload = 'Worst case'
    expect: { equals: false }
  lists-are-slower-without-frees:
    statement: Small block lists are somewhat slower where little is freed.
    source: Sun 1995, Section 3.15
    basis: analogue
    verdict: not-run
    reason: It is a time of Sun's code. The model counts steps, and a step charged for finding the list would decide the claim by itself.

scales:
  quick: { derive: { runs: "workload == 'Worst case' ? 1 : 10" } }
  paper: {}
