import { defineBackend, z } from 'schedlab';
import { SAFETY_KERNEL, type SafetyConfig } from './config.ts';
import { Kernel } from './kernel.ts';

/** A stage can take less than one reading of the clock, so it is repeated for at least this long. */
const BATCH_MS = 0.05;
const FIRST_WARM_UP_MS = 60;
const WARM_UP_MS = 1;

// A loop each, since a shared one would add an indirect call to stages of a few nanoseconds.
const STAGES = {
  tfd(kernel: Kernel, times: number): void {
    for (let at = 0; at < times; at++) kernel.detect(0);
  },
  sm(kernel: Kernel, times: number): void {
    for (let at = 0; at < times; at++) kernel.manage();
  },
  dcm(kernel: Kernel, times: number): void {
    for (let at = 0; at < times; at++) kernel.multiplex();
  },
};

let isCompiled = false;

const stage = (description: string) => ({ type: 'distribution', unit: 'ns', better: 'lower', description }) as const;

export default defineBackend({
  description: "Times the three stages of a safety kernel's periodic pass, with every input timely",
  takes: SAFETY_KERNEL,
  kind: 'measured',
  parameters: z.strictObject({
    repetitions: z.int().min(1).max(1_000_000).default(100).describe('Timed batches of each stage, and single passes'),
  }),
  metrics: {
    tfd: stage('The timing failure detector: the mean of each batch'),
    sm: stage('The safety manager'),
    dcm: stage('The data component multiplexer'),
    longest_pass: {
      type: 'number',
      unit: 'ns',
      gate: false,
      description: 'Of whole passes timed singly, with a reading of the clock',
    },
    nodes: { type: 'integer', exact: true, better: 'lower', description: 'Nodes of rule trees that a pass evaluates' },
  },
  run(config: SafetyConfig, { repetitions }) {
    const [kernel, once] = [new Kernel(config), new Kernel(config)];
    once.pass(0);
    const warmUp = isCompiled ? WARM_UP_MS : FIRST_WARM_UP_MS;
    isCompiled = true;
    const [tfd, sm, dcm] = Object.values(STAGES).map((repeat) =>
      timeStage((times) => repeat(kernel, times), warmUp, repetitions),
    );
    if (stateOf(kernel) !== stateOf(once) || kernel.visited !== sm.calls * once.visited)
      throw new Error('the timed stages did not do the work of a plain pass');
    let longest = 0;
    for (let at = 0; at < repetitions; at++)
      longest = Math.max(
        longest,
        elapsed(() => kernel.pass(0)),
      );
    return { tfd: tfd.batches, sm: sm.batches, dcm: dcm.batches, longest_pass: 1e6 * longest, nodes: once.visited };
  },
});

function timeStage(
  repeat: (times: number) => void,
  warmUp: number,
  repetitions: number,
): { batches: number[]; calls: number } {
  let [size, calls] = [1, 0];
  const batch = (): number => {
    calls += size;
    return elapsed(() => repeat(size));
  };
  // Twice in a row, so that one preemption cannot pass for a batch that is long enough.
  for (let [end, long] = [performance.now() + warmUp, 0]; long < 2 || performance.now() < end; ) {
    long = batch() < BATCH_MS ? 0 : long + 1;
    if (long === 0) size *= 2;
  }
  const batches = Array.from({ length: repetitions }, () => (1e6 * batch()) / size);
  return { batches, calls };
}

function elapsed(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function stateOf({ functions, outputs }: Kernel): string {
  return String([...functions, ...outputs].map(({ value }) => value));
}
