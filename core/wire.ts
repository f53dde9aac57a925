/** How the browser host and its page exchange values: typed arrays, NaN and undefined arrive as they left. */
import { parse, stringify } from 'devalue';
import { MAX_FILE_BYTES } from './limits.ts';
import type { Progress } from './progress.ts';
import type { Result } from './result.ts';

/** The largest file, and room for the rest of its call. */
export const MAX_CALL_BYTES = MAX_FILE_BYTES + 2 ** 20;

/** The host numbers each call in this header, by which the page may cancel it. */
export const CALL_HEADER = 'poolwise-call';

/** A call is answered by any number of progress frames, then one reply. */
export type Answer = { progress: Progress } | { reply: Result<unknown> };

const ARRAY_KINDS = [
  Uint8Array,
  Int8Array,
  Uint8ClampedArray,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
];

/** A frame is two lengths, its text, then the bytes of its typed arrays, which are never turned into text. */
const HEAD_BYTES = 8;

/** The parts of one frame. They share the memory of the value's typed arrays. */
export function encodeFrame(value: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  let arrayBytes = 0;
  const text = stringify(value, {
    Packed(item: unknown) {
      if (!ArrayBuffer.isView(item)) return false;
      const kind = ARRAY_KINDS.findIndex((ArrayKind) => item instanceof ArrayKind);
      if (kind < 0) return false;
      arrays.push(new Uint8Array(item.buffer, item.byteOffset, item.byteLength));
      arrayBytes += item.byteLength;
      return [kind, arrayBytes - item.byteLength, arrayBytes];
    },
    // A user's column may have this heading, which devalue refuses as a key.
    Entries: (item: unknown) =>
      typeof item === 'object' && item !== null && Object.hasOwn(item, '__proto__') && Object.entries(item),
  });
  const textBytes = new TextEncoder().encode(text);
  const head = new DataView(new ArrayBuffer(HEAD_BYTES));
  head.setUint32(0, textBytes.length);
  head.setUint32(4, arrayBytes);
  return [new Uint8Array(head.buffer), textBytes, ...arrays];
}

export function byteLengthOf(parts: readonly Uint8Array[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

function decodeFrame(text: Uint8Array, packed: Uint8Array<ArrayBuffer>): unknown {
  let claimedBytes = 0;
  return parse(new TextDecoder().decode(text), {
    Packed([kind, start, end]: [number, number, number]) {
      claimedBytes += end - start;
      if (!(start >= 0 && start <= end && end <= packed.length && claimedBytes <= packed.length))
        throw new RangeError('an array lies outside its frame');
      // A file is its frame's only array, and is not copied again.
      return new ARRAY_KINDS[kind](end - start === packed.length ? packed.buffer : packed.buffer.slice(start, end));
    },
    Entries: (entries: [string, unknown][]) => Object.fromEntries(entries),
  });
}

/** Gives the values of a stream of frames. Throws on one that is cut short, malformed or too large. */
export async function* readFrames(
  chunks: AsyncIterable<Uint8Array>,
  maxBytes = Infinity,
  maxArrayBytes = maxBytes,
): AsyncGenerator<unknown> {
  const source = chunks[Symbol.asyncIterator]();
  let unread: Uint8Array = new Uint8Array(0);

  async function hasMore(): Promise<boolean> {
    while (unread.length === 0) {
      const next = await source.next();
      if (next.done) return false;
      unread = next.value;
    }
    return true;
  }

  async function take(count: number): Promise<Uint8Array<ArrayBuffer>> {
    const bytes = new Uint8Array(count);
    for (let filled = 0; filled < count;) {
      if (!(await hasMore())) throw new RangeError('the frame is cut short');
      const part = unread.subarray(0, count - filled);
      bytes.set(part, filled);
      filled += part.length;
      unread = unread.subarray(part.length);
    }
    return bytes;
  }

  while (await hasMore()) {
    const head = new DataView((await take(HEAD_BYTES)).buffer);
    const [textBytes, arrayBytes] = [head.getUint32(0), head.getUint32(4)];
    if (textBytes + arrayBytes > maxBytes || arrayBytes > maxArrayBytes) throw new RangeError('the frame is too large');
    yield decodeFrame(await take(textBytes), await take(arrayBytes));
  }
}
