import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { stringify } from 'csv-stringify/sync';
import { InputError } from '../errors.ts';
import { MOST_FILE_BYTES } from '../task-set/limits.ts';
import { decodeText, readBytes, shortPath } from './text.ts';

type Cell = string | number | boolean | null;

const load = createRequire(import.meta.url);
const MOST_SECONDS = 60;
// The library is asynchronous and generators are not, so it runs in a process of its own.
const READ_FIRST_SHEET = `require(process.argv[1]).readSheet(require('node:fs').readFileSync(0))
  .then((rows) => process.stdout.write(JSON.stringify(rows)))`;

/** The text of a file that may hold a table. Of an Excel workbook, that is its first sheet as CSV, a line per row. */
export function readTableText(file: string): string {
  const bytes = readBytes(file);
  const fail = (message: string): never => {
    throw new InputError([{ place: { origin: shortPath(file) }, message: `${message}; save it as .xlsx or CSV` }]);
  };
  const signature = bytes.toString('hex', 0, 4);
  if (signature === 'd0cf11e0') fail('this is an .xls workbook, or one with a password, which is not read');
  if (signature !== '504b0304') return decodeText(bytes, file);
  const rows = firstSheetOf(bytes) ?? fail('this archive is no Excel workbook, or is damaged or too large');
  const used = (rows[0] ?? []).flatMap((_, at) => (rows.some((row) => row[at] !== null) ? [at] : []));
  // Unquoted, a row that starts with an error such as #REF! would be a comment.
  return stringify(
    rows.map((row) => used.map((at) => textOf(row[at]))),
    { quoted_match: /^#(\S+[!?]|N\/A)$/ },
  );
}

function firstSheetOf(bytes: Buffer): Cell[][] | undefined {
  const input = withFaultsAsText(bytes);
  if (!input) return undefined;
  const script = ['--input-type=commonjs', '-e', READ_FIRST_SHEET, load.resolve('read-excel-file/node')];
  const options = { input, encoding: 'utf8', maxBuffer: MOST_FILE_BYTES, timeout: 1000 * MOST_SECONDS } as const;
  const { status, stdout } = spawnSync(process.execPath, script, options);
  return status === 0 ? JSON.parse(stdout) : undefined;
}

/** The library reads an error, or a formula with no stored value, as empty, and an empty deadline is the period. */
function withFaultsAsText(bytes: Buffer): Uint8Array | undefined {
  const { unzipSync, zipSync }: typeof import('fflate') = load('fflate');
  const asText = (cell: string, prefix: string, attributes: string, content: string): string => {
    const [, stored] = /<(?:\w+:)?v>([^<]+)/.exec(content) ?? [];
    const isUncomputed = !stored && /<(\w+:)?f\b/.test(content) && !/\bt="str"/.test(attributes);
    if (!isUncomputed && !/\bt="e"/.test(attributes)) return cell;
    const value = `<${prefix}v>${stored ?? 'a formula with no stored value'}</${prefix}v>`;
    return `<${prefix}c${attributes.replace(/\st="\w+"/, '')} t="str">${value}</${prefix}c>`;
  };
  let size = 0;
  try {
    const parts = unzipSync(bytes, {
      filter({ name, originalSize }) {
        size += originalSize;
        if (size > MOST_FILE_BYTES) throw new RangeError('too large');
        return /\.(xml|rels)$/.test(name);
      },
    });
    for (const name of Object.keys(parts).filter((each) => /worksheets\/[^/]+\.xml$/.test(each))) {
      const xml = Buffer.from(parts[name]).toString();
      parts[name] = Buffer.from(xml.replace(/<(\w+:|)c(\s[^>]*[^>/]|)>(.*?)<\/\1c>/gs, asText));
    }
    return zipSync(parts, { level: 0 });
  } catch {
    return undefined;
  }
}

/** Excel shows 15 digits, and the rest are the noise of binary fractions. */
function textOf(cell: Cell): string {
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)));
  return String(cell ?? '').replace(/\s*[\r\n]\s*/g, ' ');
}
