// What plug-ins get as `stats`. Nothing here may load jstat, which would slow every worker that imports a plug-in.
export { FEWEST_RUNS, fitTail, type Tail, tailEstimate } from './exponential-tail.ts';
export { mean, median, squares, sum } from './summary.ts';
