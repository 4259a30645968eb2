import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { writeYaml } from '../../model/formats/task-set-writers.ts';
import { shortPath } from '../../model/formats/text.ts';
import type { Settings } from '../../model/plug-ins/backend.ts';
import { shellWord } from '../../model/shell.ts';
import { simulateSets } from '../evaluate/evaluate.ts';
import { spell } from '../spec/references.ts';
import type { Warn } from '../system/options.ts';
import type { Counterexample } from './counterexample.ts';
import type { Pairing } from './examiner.ts';
import { ON_ALL_CPUS, takesAllCpus } from './federation.ts';

/** Writes the set, headed by the commands that show the flaw, and its Gantt chart. Returns the files. */
export async function saveCounterexample(
  { set, jitter, violation, analysed: apart }: Counterexample,
  { test, simulator }: Pairing,
  base: string,
  warn: Warn,
): Promise<string[]> {
  const [file, chart, bare] = [`${base}.yaml`, `${base}.svg`, `${base}-analysed.yaml`];
  const simulated = {
    ...(set.tasks.some((task) => task.jitter > 0) && { jitter }),
    ...simulator.settings,
    ...(takesAllCpus(set, simulator.settings) && ON_ALL_CPUS),
  };
  const analysed = test.ref.builtIn ? test.settings : { test: shortPath(test.ref.file), ...test.settings };
  const header = [
    `${violation.message}.`,
    `schedlab analyze ${shellWord(apart ? bare : file)} ${flagsOf(analysed)}`,
    `schedlab simulate ${shellWord(file)} ${flagsOf(simulator.ref.use === 'simulator' ? simulated : { on: simulator.ref.use, ...simulated })}`,
  ];
  await mkdir(dirname(base), { recursive: true });
  await writeFile(file, `${header.join('\n').replace(/^/gm, '# ')}\n${writeYaml(set)}`);
  const chain = violation.kind === 'reaction_time' ? violation.chain : undefined;
  // The schedule ends as soon as the flaw shows, so it is no news that a chain's latencies may yet grow.
  const onWarning: Warn = (message) => (message.startsWith('chain ') ? undefined : warn(message));
  await simulateSets(file, { on: simulator.ref.use, with: simulated, trace: chart, chain, onWarning });
  if (apart) await writeFile(bare, writeYaml(apart));
  return apart ? [file, chart, bare] : [file, chart];
}

function flagsOf(settings: Settings): string {
  const flags = Object.entries(settings).map(([name, value]) =>
    ['test', 'on', 'policy', 'protocol'].includes(name)
      ? `--${name} ${shellWord(spell(value))}`
      : `--set ${shellWord(`${name}=${spell(value)}`)}`,
  );
  return flags.join(' ');
}
