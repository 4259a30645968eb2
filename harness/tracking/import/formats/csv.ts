import { suggest } from '../../../../model/checking/suggest.ts';
import { messageOf, type Warn } from '../../../../model/errors.ts';
import type { Sheet, SheetRow } from '../../../../model/formats/sheet.ts';
import type { Factors } from '../../../spec/references.ts';
import { factorOf, ImportedRun, type ImportedValue, isoDate, type Origin } from '../imported.ts';
import { ungateSpreads } from '../spreads.ts';

const ROLES = {
  name: ['name', 'variant', 'benchmark', 'command', 'test', 'case'],
  metric: ['metric'],
  unit: ['unit', 'units'],
  better: ['better', 'direction'],
  status: ['status'],
  message: ['message'],
  sample: ['sample', 'iteration', 'repetition', 'run', 'trial'],
  commit: ['commit', 'gitcommit', 'sha', 'revision'],
  branch: ['branch', 'gitbranch'],
  date: ['date', 'timestamp', 'startedat'],
  label: ['label'],
  remark: ['note', 'notes', 'remark', 'remarks', 'comment', 'comments'],
};

/** A row per sample and a column per metric; or with a `metric` column, a row per value. */
export function readCsvResults(sheet: Sheet, factorNames: readonly string[], warn: Warn): ImportedRun[] {
  const { header } = sheet;
  if (header.cells.length === 0) sheet.fail(1, 'expected a header row, such as name,time (ms)');
  const { metrics, factors } = columnsOf(sheet, factorNames, warn);
  const roles = new Map(Object.entries(ROLES).map(([role, names]) => [role, sheet.find(...names)]));
  const runs = new Map<string, ImportedRun>();
  const trials = new Map<
    string,
    { run: ImportedRun; row: SheetRow; variant: string; point: Factors; values: Map<string, ImportedValue> }
  >();
  const seen = new Map<string, number>();
  for (const row of sheet.rows) {
    const cell = (role: keyof typeof ROLES): string | undefined =>
      row.cells[roles.get(role) ?? -1]?.replace(/^'(?=[=+\-@])/, '') || undefined;
    const origin = originOf(cell, (message) => sheet.fail(row.line, message));
    const runKey = JSON.stringify(origin);
    const run = runs.get(runKey) ?? new ImportedRun(origin);
    runs.set(runKey, run);
    if (roles.get('name') !== -1 && !cell('name')) sheet.fail(row.line, 'this row has no name; fill it in');
    const variant = cell('name') ?? 'imported';
    const point = Object.fromEntries(
      factors.map((at) => factorOf(sheet.heading(at).name.toLowerCase(), factorText(sheet, row, at))),
    );
    const status = cell('status')?.toLowerCase() ?? 'ok';
    if (!/^(ok|pass(ed)?|success)$/.test(status)) {
      run.trialsOf(variant, point).push({
        status: status === 'timeout' || status === 'skipped' ? status : 'failed',
        message: cell('message') ?? status,
      });
      continue;
    }
    const better = cell('better')?.toLowerCase();
    if (better !== undefined && better !== 'lower' && better !== 'higher')
      sheet.fail(row.line, `expected lower or higher, got "${better}"`);
    // The nth value of each metric belongs to the nth trial.
    const where = JSON.stringify([runKey, variant, point]);
    const nth = (seen.get(where + cell('metric')) ?? 0) + 1;
    seen.set(where + cell('metric'), nth);
    const trial = trials.get(where + nth) ?? { run, row, variant, point, values: new Map() };
    trials.set(where + nth, trial);
    for (const at of metrics) {
      const { value = null, unit = cell('unit') } = sheet.quantity(row, at) ?? {};
      const { name } = sheet.heading(at);
      trial.values.set(cell('metric') ?? name.toLowerCase(), {
        value,
        unit,
        ...(better && { better }),
      });
    }
  }
  for (const { run, row, variant, point, values } of trials.values()) {
    if ([...values.values()].every(({ value }) => value === null)) warn(`line ${row.line} has no value`);
    try {
      run.add(variant, point, Object.fromEntries(values));
    } catch (error) {
      sheet.fail(row.line, messageOf(error));
    }
  }
  for (const run of runs.values()) ungateSpreads(run);
  return [...runs.values()];
}

function columnsOf(sheet: Sheet, factorNames: readonly string[], warn: Warn): { metrics: number[]; factors: number[] } {
  const { cells: headers, line } = sheet.header;
  const names = headers.map((_, at) => sheet.heading(at).name);
  const listed = factorNames.map((name) => {
    const at = names.findIndex((each) => each.toLowerCase() === name.toLowerCase());
    return at >= 0 ? at : sheet.fail(line, `no column is named "${name}"; ${suggest(name, names)}`);
  });
  const taken = Object.values(ROLES).map((aliases) => sheet.find(...aliases));
  const others = names.flatMap((name, at) =>
    name !== '' && !taken.includes(at) && sheet.rows.some(({ cells }) => cells[at]) ? [at] : [],
  );
  const twin = others.find((at) =>
    others.some((other) => other < at && names[other].toLowerCase() === names[at].toLowerCase()),
  );
  if (twin !== undefined) sheet.fail(line, `two columns are named ${names[twin]}; rename one`);
  const isMetric = (at: number): boolean =>
    !listed.includes(at) && (sheet.isNumeric(at) || /^value$/i.test(names[at]) || sheet.heading(at).unit !== undefined);
  const [metrics, factors] = [others.filter(isMetric), others.filter((at) => !isMetric(at))];
  if (metrics.length === 0) sheet.fail(line, 'expected a column of numbers, such as time (ms)');
  if (metrics.length > 1 && (sheet.find('metric') >= 0 || sheet.find(...ROLES.unit) >= 0))
    sheet.fail(
      line,
      `a metric or unit column goes with one column of values, not ${metrics.map((at) => names[at]).join(' and ')}; name the parameters with --factor`,
    );
  for (const at of metrics.length > 1 ? metrics : []) {
    const cells = new Set(sheet.rows.map((row) => row.cells[at]));
    if (!sheet.heading(at).unit && cells.size > 1 && [...cells].every((cell) => /^[1-9]\d*$/.test(cell)))
      warn(`${names[at]} is taken for a metric; if it is a parameter, import with --factor ${names[at]}`);
  }
  return { metrics, factors };
}

function originOf(cell: (role: keyof typeof ROLES) => string | undefined, fail: (message: string) => never): Origin {
  const written = cell('date');
  const date =
    written && (isoDate(written) ?? fail(`expected a date such as 2026-01-31 or 2026-01-31T02:00Z, got "${written}"`));
  return { gitCommit: cell('commit'), gitBranch: cell('branch'), label: cell('label'), date };
}

/** 1,000 and 1000.0 are 1000, but 3.10 may be a version. */
function factorText(sheet: Sheet, row: SheetRow, column: number): string {
  const text = row.cells[column] ?? '';
  const isRespelt = /^[1-9]\d{0,2}([.,\s']\d{3})+$|^\d+(,\d+|\.0+)$/.test(text);
  return isRespelt ? String(sheet.quantity(row, column)?.value) : text;
}
