import { suggest } from '../../../model/checking/suggest.ts';
import { InputError } from '../../../model/errors.ts';
import { useSpec } from '../../figures/spec-views.ts';
import { currentSpec } from '../../store/current-spec.ts';
import { type Opened, warnIfUnfinished } from '../../store/stored.ts';
import { defineTrackingTables } from '../../tracking/views.ts';
import { type Access, evaluate, type Rendered } from './evaluate.ts';
import type { Notebook } from './parse.ts';

export async function evaluateOn(opened: Opened, notebook: Notebook): Promise<Rendered[]> {
  const { connection, runs, warn } = opened;
  const stamps = new Map<string, string[]>();
  const outdated = new Set<string>();
  let current: Awaited<ReturnType<Access['open']>> | undefined;
  const open: Access['open'] = async (name = notebook.experiment) => {
    const run = name === undefined ? runs.at(-1) : runs.find(({ experiment }) => experiment === name);
    if (!run)
      throw new InputError(
        `no experiment "${name}" has been run; ${suggest(
          name ?? '',
          runs.map(({ experiment }) => experiment),
        )}`,
      );
    if (current?.spec.name === run.experiment) return current;
    for (const view of Object.keys(current?.spec.views ?? {}))
      await connection.run(`drop view if exists temp."${view}"`);
    const loaded = await currentSpec(opened, run, (why) => outdated.add(`Outdated: ${why}.`));
    await warnIfUnfinished(opened, run);
    current = { setting: await useSpec(connection, run, loaded, opened.results), spec: loaded.spec };
    // With no experiment named, `runs` and `history` hold everything.
    if (name === undefined) await connection.run('drop view temp.runs; drop view temp.history');
    if (name === undefined && isTracking) current = { ...current, setting: { ...current.setting, stamp: undefined } };
    const { stamp } = current.setting;
    if (stamp) stamps.set(stamp, [...new Set([...(stamps.get(stamp) ?? []), run.experiment])]);
    return current;
  };
  const isTracking = notebook.parts.some(
    ({ kind, text }) => kind !== 'code' && /\b(from|join):? (trends|changes)\b/i.test(text),
  );
  if (isTracking) await defineTrackingTables(connection, warn);
  const [first, ...rest] = await evaluate(notebook, { connection, open, warn });
  const scales = [...stamps].map(([stamp, names]) => `${stamp}: ${names.join(', ')}.`);
  const notices = [...outdated, ...scales].map((text): Rendered => ({ kind: 'notice', text }));
  return first ? [first, ...notices, ...rest] : [];
}
