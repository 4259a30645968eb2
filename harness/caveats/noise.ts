import { type Basis, onKeys, plannedTrials, variantsWith } from './basis.ts';
import type { Evidence } from './evidence.ts';
import { lower } from './relations.ts';
import type { Caveat } from './wording.ts';

/** Whether a query reads a measured value that neither its metric nor the spec declares `exact`. */
export async function readsNoise(basis: Basis): Promise<boolean> {
  const { evidence, subject, uses, demands } = basis;
  const measured = evidence.states
    .filter(({ variant, measured }) => measured && (subject.variants?.includes(variant) ?? true))
    .map(({ variant }) => variant);
  if (measured.length === 0) return false;
  // It reads results in a way that cannot be followed.
  if (demands.length === 0) return true;
  // Even the number of observations may be a measurement.
  for (const { scan, column, guards } of [...uses, ...demands]) {
    const isObservation = scan.view === 'observations';
    const inexact = variantsWith(evidence, scan.view, isObservation ? undefined : column).filter(
      (variant) => measured.includes(variant) && !isExact(evidence, variant, isObservation ? undefined : column),
    );
    if (inexact.length === 0 || ['task', 'task_index'].includes(column)) continue;
    if (scan.view === 'history') return true;
    const condition = await onKeys(basis, scan.view, [...scan.conditions, ...guards]);
    const seen = await evidence.once(`planned ${condition}`, () => plannedTrials(basis, condition));
    if (seen.some(({ variant }) => inexact.includes(variant))) return true;
  }
  return false;
}

/** Measurements that were taken while the machine was busy with something else. */
export async function disturbedRun(basis: Basis): Promise<Caveat[]> {
  const { noisyLoad } = basis.evidence;
  if (noisyLoad === null || !(await readsNoise(basis))) return [];
  return [
    {
      text: `the machine was noisy, as other processes kept ${noisyLoad} of its cores busy`,
      advice: 'measure again when it is quiet',
    },
  ];
}

/** With no column, whether all the variant's distributions are. */
function isExact({ metrics, spec }: Evidence, variant: string, column?: string): boolean {
  const meant = Object.entries(metrics[variant] ?? {}).filter(([name, { type }]) =>
    column === undefined ? type === 'distribution' : lower(name) === column,
  );
  return meant.length > 0 && meant.every(([name, { exact }]) => spec.track?.[name]?.exact ?? exact);
}
