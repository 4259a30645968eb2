import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { markOf } from './file-mark.ts';
import { hashBytes } from './hash.ts';
import { CODE_ROOT, PACKAGE_ROOT } from './package.ts';

/** The harness imports nothing else of ours. */
const FOLDERS = ['harness', 'model', 'stats'];

/** The build has its own copy of all that these depend on, which is half of all packages. */
const BUNDLED_WHOLE = ['vega', 'vega-lite'];

let known: { readonly mark: string | undefined } | undefined;

/**
 * Stands for all that turns stored rows into figures and verdicts: our code, every package below it, Node and the time
 * zone. Undefined if any was installed after this process started, since the process may then be running the older.
 */
export function installationMark(): string | undefined {
  if (!known) {
    const paths = [...FOLDERS.map((folder) => join(CODE_ROOT, folder)), ...manifests()];
    const { hash, changedAt } = markOf(paths, (name) => name.endsWith('.d.ts'));
    known = { mark: changedAt < performance.timeOrigin ? hash : undefined };
  }
  return known.mark && hashBytes([known.mark, process.version, new Date(0), new Date(1.72e12), process.env.TZ].join());
}

/** Ours, and those of all that we depend on. A new version is a new file. */
function manifests(): string[] {
  const folders = new Set([PACKAGE_ROOT]);
  for (const folder of folders) {
    const { name: own, dependencies = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    for (const name of BUNDLED_WHOLE.includes(own) ? [] : Object.keys(dependencies)) {
      const installed = installedFor(folder, name);
      if (installed) folders.add(installed);
    }
  }
  return [...folders].map((folder) => join(folder, 'package.json'));
}

function installedFor(folder: string, name: string): string | undefined {
  const place = join(folder, 'node_modules', name);
  if (existsSync(join(place, 'package.json'))) return realpathSync.native(place);
  return dirname(folder) === folder ? undefined : installedFor(dirname(folder), name);
}
