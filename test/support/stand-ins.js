import { chmodSync } from 'node:fs';

/** Writes shell scripts into a project's `bin`, and returns a PATH that finds them first. */
export function standIns({ write, path }, scripts) {
  for (const [name, script] of Object.entries(scripts)) {
    write(`bin/${name}`, `#!/bin/sh\n${script}\n`);
    chmodSync(path(`bin/${name}`), 0o755);
  }
  return `${path('bin')}:${process.env.PATH}`;
}
