/** Deeper than any workload, so this is a circle. */
const DEEPEST = 200;

const bits = new Float64Array(1);
const words = new Int32Array(bits.buffer);

let low = 0;
let high = 0;

/**
 * A quick 53-bit hash of plain data, leaving out the fields called `ignored`.
 * NaN for what cannot be looked into, such as a function.
 */
export function fingerprint(value: unknown, ignored?: string): number {
  low = 1;
  high = 2;
  return addValue(value, ignored, 0) ? (high >>> 11) * 2 ** 32 + (low >>> 0) : Number.NaN;
}

function addValue(value: unknown, ignored: string | undefined, depth: number): boolean {
  if (typeof value === 'number') {
    bits[0] = value;
    addWord(words[0]);
    addWord(words[1]);
    return true;
  }
  if (typeof value === 'function' || depth > DEEPEST) return false;
  if (typeof value !== 'object' || value === null) {
    addText(String(value));
    return true;
  }
  if (Symbol.iterator in value) {
    // Reading an iterator would use it up.
    if ('next' in value) return false;
    for (const item of value as Iterable<unknown>) if (!addValue(item, ignored, depth + 1)) return false;
  } else {
    const keys = Object.keys(value);
    // Such as a date, or a class with private fields.
    if (keys.length === 0 && Object.getPrototypeOf(value) !== Object.prototype) return false;
    for (const key of keys) {
      if (key === ignored) continue;
      addText(key);
      if (!addValue((value as Record<string, unknown>)[key], ignored, depth + 1)) return false;
    }
  }
  addWord(-depth - 1);
  return true;
}

function addText(text: string): void {
  addWord(text.length);
  for (let at = 0; at < text.length; at++) addWord(text.charCodeAt(at));
}

// The multipliers are MurmurHash3's. The shifts bring down the high bits, in which doubles differ.
function addWord(word: number): void {
  low = Math.imul(low ^ word, 0x85ebca6b);
  low ^= low >>> 15;
  high = Math.imul(high ^ low, 0xc2b2ae35);
  high ^= high >>> 13;
}
