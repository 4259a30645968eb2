import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { FORMAT, refuseNewer } from './format.ts';
import type { Segment } from './records.ts';
import { place, segmentBytes, segmentName } from './segment-folder.ts';

// A segment is gzip, whose checksum exposes a truncated file, around two lines of JSON and then raw arrays:
// the format, and the segment with each typed array replaced by its place among the little-endian bytes that follow.

const ARRAYS = { Float64Array, Int32Array, Uint8Array };

interface ArrayPlace {
  readonly $array: keyof typeof ARRAYS;
  readonly offset: number;
  readonly bytes: number;
}

export async function writeSegment(results: string, segment: Segment, sequence: number): Promise<void> {
  await place(results, segmentName(segment.run, sequence), await promisify(gzip)(encode(segment), { level: 1 }));
}

export async function copySegment(from: string, to: string, name: string): Promise<void> {
  const bytes = await segmentBytes(from, name);
  if (bytes) await place(to, name, bytes);
}

/** Undefined if the file is damaged or gone. */
export async function readSegment(results: string, name: string): Promise<Segment | undefined> {
  const stored = await segmentBytes(results, name);
  const bytes = stored && (await promisify(gunzip)(stored).catch(() => undefined));
  if (!bytes?.length) return undefined;
  const formatEnd = bytes.indexOf('\n');
  refuseNewer(JSON.parse(bytes.toString('utf8', 0, formatEnd)).format, `the segment ${name} in ${results}`);
  const headerEnd = bytes.indexOf('\n', formatEnd + 1);
  const segment: Segment = JSON.parse(bytes.toString('utf8', formatEnd + 1, headerEnd));
  const revive = (_: string, value: Partial<ArrayPlace> | null): unknown => {
    if (!value?.$array) return value;
    const { $array, offset, bytes: length } = value as ArrayPlace;
    const start = headerEnd + 1 + offset;
    return new ARRAYS[$array](new Uint8Array(bytes.subarray(start, start + length)).buffer);
  };
  // Only blocks hold arrays. A run's record holds the user's own keys, which must never be taken for one.
  return segment.blocks ? { ...segment, blocks: JSON.parse(JSON.stringify(segment.blocks), revive) } : segment;
}

function encode(segment: Segment): Buffer {
  const arrays: Uint8Array[] = [];
  let offset = 0;
  const header = JSON.stringify(segment, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    offset += value.byteLength;
    return { $array: value.constructor.name, offset: offset - value.byteLength, bytes: value.byteLength };
  });
  return Buffer.concat([Buffer.from(`${JSON.stringify({ format: FORMAT })}\n${header}\n`), ...arrays]);
}
