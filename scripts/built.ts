import { fileURLToPath } from 'node:url';

/** A module of the build, which alone knows where the package is. `T` is the type of its source. */
export function built<T>(file: string): Promise<T> {
  return import(fileURLToPath(new URL(`../dist/${file}`, import.meta.url)));
}
