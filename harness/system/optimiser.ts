import { setFlagsFromString } from 'node:v8';

// These are the settings of Node 20, whose names and defaults other versions do not share.
const IS_KNOWN = process.versions.v8.startsWith('11.3.');

// In a short run, V8 spends a third of the CPU time optimising code that is about to end: Vega, parsers and HarfBuzz.
const PROMPTLY = '--interrupt-budget=67584 --wasm-tiering-budget=1800000';
const SPARINGLY = '--interrupt-budget=1000000 --wasm-tiering-budget=2000000000';

// Generators, tests and the simulator are many small functions, and run a tenth faster if more of those are inlined.
const USUAL_INLINING = '--max-inlined-bytecode-size-cumulative=920';
const DEEP_INLINING = '--max-inlined-bytecode-size-cumulative=4000';

/** Work that has gone on for this much CPU time is not short. */
const SHORT_MS = 5000;

let watch: NodeJS.Timeout | undefined;

/** It holds for all threads, so only a program's entry may ask for it, and never the library. */
export function optimiseSparingly(): void {
  if (!IS_KNOWN) return;
  setFlagsFromString(`${SPARINGLY} ${DEEP_INLINING}`);
  watch = setInterval(() => {
    if (process.cpuUsage().user < 1000 * SHORT_MS) return;
    setFlagsFromString(PROMPTLY);
    clearInterval(watch);
  }, 1000).unref();
}

/** Call it before anything is timed, so that a user's code runs as it would under plain Node. */
export function optimiseAsUsual(): void {
  if (watch) setFlagsFromString(`${PROMPTLY} ${USUAL_INLINING}`);
  clearInterval(watch);
  watch = undefined;
}
