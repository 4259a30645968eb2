# A kernel's measured costs, in ticks. The emulator's come from instructions, not cycles.
tick_ns: 25
tasks: 6
resources: 4
mean:
  release: 185
  timer: 323
  switch_in: 126
  switch_out: 478
  lock: 253
  unlock: 241
worst:
  release: 501
  timer: 333
  switch_in: 536
  switch_out: 613
  lock: 258
  unlock: 549
  kernel_blocking: 869
kernel_sha256: c84d50de6362b65733cc3f42d1cfca824f97f636138c58e4c06a56e72ffc3f3c
