# A kernel's measured costs, in ticks. The emulator's come from instructions, not cycles.
tick_ns: 25
tasks: 168
resources: 4
mean:
  release: 250
  timer: 329
  switch_in: 89
  switch_out: 1117
  lock: 300
  unlock: 275
worst:
  release: 6103
  timer: 345
  switch_in: 3025
  switch_out: 6212
  lock: 304
  unlock: 3038
  kernel_blocking: 6212
kernel_sha256: c84d50de6362b65733cc3f42d1cfca824f97f636138c58e4c06a56e72ffc3f3c
