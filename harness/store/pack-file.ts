import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { FORMAT, refuseNewer } from './format.ts';

// A pack holds many segments, byte for byte: a line of JSON with their names and sizes, and then each in turn.

export const PACK_EXTENSION = '.pack';

/** Where a segment's bytes are. */
export interface Extent {
  readonly name: string;
  readonly file: string;
  readonly start: number;
  readonly bytes: number;
}

const CHUNK_BYTES = 65_536;

/** Undefined if the list is damaged. */
export function packedIn(file: string): Extent[] | undefined {
  const line = firstLine(file);
  let list: { format: number; segments: [string, number][] };
  try {
    list = JSON.parse(line.toString());
  } catch {
    return undefined;
  }
  refuseNewer(list?.format ?? FORMAT, file);
  if (!Array.isArray(list?.segments)) return undefined;
  let end = line.length;
  return list.segments.map(([name, bytes]) => {
    end += bytes;
    return { name, file, start: end - bytes, bytes };
  });
}

/** What a file that was cut short lacks is read as zeros, which a segment's checksum refuses. */
export async function readExtent({ file, start, bytes }: Extent): Promise<Buffer> {
  if (bytes === 0) return Buffer.alloc(0);
  return Buffer.concat(await createReadStream(file, { start, end: start + bytes - 1 }).toArray(), bytes);
}

/** The bytes of a pack of these segments, one segment at a time. */
export async function* packOf(extents: readonly Extent[]): AsyncGenerator<Buffer> {
  const segments = extents.map(({ name, bytes }) => [name, bytes]);
  yield Buffer.from(`${JSON.stringify({ format: FORMAT, segments })}\n`);
  for (const extent of extents) yield await readExtent(extent);
}

function firstLine(file: string): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const chunks: Buffer[] = [];
    for (;;) {
      const chunk = Buffer.alloc(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      const end = chunk.indexOf('\n');
      chunks.push(chunk.subarray(0, end < 0 ? length : end + 1));
      if (end >= 0 || length === 0) return Buffer.concat(chunks);
    }
  } finally {
    closeSync(descriptor);
  }
}
