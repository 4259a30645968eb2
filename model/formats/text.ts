import { closeSync, existsSync, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { closest } from '../checking/suggest.ts';
import { InputError, messageOf } from '../errors.ts';
import { shellWord } from '../shell.ts';
import { MOST_FILE_BYTES } from '../task-set/limits.ts';

/** The name of standard input, where a file is expected. */
export const STANDARD_INPUT = '-';

/** Where it differs from Latin-1, from 0x80. Node 20's decoder does not know these. */
const WINDOWS_1252 = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';

/** The one place where users' files become text: UTF-8, UTF-16, Windows-1252 or what XML declares, with any line ending. */
export function readText(file: string): string {
  return decodeText(readBytes(file), file);
}

export function decodeText(bytes: Buffer, file: string): string {
  return decode(bytes, file).replace(/\r\n?/g, '\n');
}

export function readBytes(file: string): Buffer {
  try {
    return readAtMost(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') throw missingFile(file);
    throw new InputError(`cannot read ${shortPath(file)}: ${code === 'EISDIR' ? 'it is a folder' : messageOf(error)}`);
  }
}

export function missingFile(file: string): InputError {
  const folder = dirname(file);
  const match = existsSync(join(folder, '/.')) ? closest(basename(file), namesIn(folder)) : undefined;
  const hint = packagedHint(file) ?? (match ? `did you mean ${shortPath(join(folder, match))}?` : 'check the path');
  return new InputError(`no such file: ${shortPath(file)}; ${hint}`);
}

/** The manual's paths are those of a clone. In another project, this says where the package has such a file. */
export function packagedHint(file: string): string | undefined {
  const path = relative(process.cwd(), file);
  const [folder] = path.split(sep);
  // This file and the bundle of `analyze` are equally deep in the package.
  const root = join(fileURLToPath(import.meta.url), '../../../..');
  if (!['examples', 'experiments', 'notebooks'].includes(folder) || !existsSync(join(root, path))) return undefined;
  const found = `schedlab has it at ${shortPath(join(root, path))}`;
  // A copy could overwrite the user's files. The other folders import from the package, and run by name.
  if (folder !== 'examples' || existsSync(folder)) return found;
  return `${found}. To copy all the examples here, type: cp -r ${shellWord(shortPath(join(root, folder)))} .`;
}

/** A path for messages: relative if it is below the working directory. */
export function shortPath(file: string): string {
  if (file === STANDARD_INPUT) return 'standard input';
  const path = relative(process.cwd(), file);
  return path.startsWith('..') || isAbsolute(path) ? file : path || '.';
}

/** A pipe or a device does not tell its size. */
function readAtMost(file: string): Buffer {
  const descriptor = file === STANDARD_INPUT ? 0 : openSync(file, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const chunks: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= MOST_FILE_BYTES; ) {
      const chunk = Buffer.allocUnsafe(Math.max(size - total, 1 << 16));
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    throw new InputError(
      `${shortPath(file)} is larger than ${MOST_FILE_BYTES >> 20} MiB, which is the limit; split it`,
    );
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function decode(bytes: Buffer, file: string): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first ASCII character.
  const little = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const big = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0);
  const [, declared] =
    /^<\?xml[^>]*encoding=["'](iso-8859-15?|windows-1252)/i.exec(bytes.toString('latin1', 0, 100)) ?? [];
  const encoding = little ? 'utf-16le' : big ? 'utf-16be' : (declared ?? 'utf-8');
  const text = new TextDecoder(encoding).decode(bytes);
  const fault = text.search(/[\0\ufffd]/);
  if (fault < 0) return text;
  // Western text has a letter outside ASCII here and there. Other code pages have whole words of them, and broken UTF-8 has some intact.
  const western = bytes.toString('latin1');
  if (
    encoding === 'utf-8' &&
    !/[^\p{ASCII}\ufffd]|\0/u.test(text) &&
    !/[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]/.test(western)
  )
    return western.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  const place = { origin: shortPath(file), line: text.slice(0, fault).split('\n').length };
  throw new InputError([{ place, message: `this is not ${encoding.toUpperCase()} text; save the file as UTF-8` }]);
}
