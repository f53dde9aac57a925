import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { expect, it } from 'vitest';
import { byteLengthOf, encodeFrame, readFrames } from '../../core/wire.ts';

async function* inChunks(bytes: Uint8Array, size: number) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

const bytesOf = (...values: unknown[]) => Buffer.concat(values.flatMap(encodeFrame));
const read = (bytes: Uint8Array, chunkSize = 7, maxBytes?: number) =>
  Array.fromAsync(readFrames(inChunks(bytes, chunkSize), maxBytes));

it('gives back any values, however the stream is cut', async () => {
  const value = fc.anything({ withTypedArray: true, withMap: true, withSet: true, stringUnit: 'binary', maxDepth: 3 });
  await fc.assert(
    fc.asyncProperty(fc.array(value, { maxLength: 3 }), fc.integer({ min: 1, max: 200 }), async (values, chunkSize) =>
      isDeepStrictEqual(await read(bytesOf(...values), chunkSize), values),
    ),
    { seed: 1, numRuns: 300 },
  );
});

it('keeps NaN, infinities, undefined, and only its own part of a subarray', async () => {
  const value = {
    numbers: [NaN, Infinity, -0],
    none: undefined,
    odd: Uint8Array.of(1),
    part: Float64Array.of(1, NaN, 3).subarray(1),
  };
  const [back] = (await read(bytesOf(value))) as (typeof value)[];
  expect(back).toStrictEqual(value);
  expect(back.part.buffer.byteLength).toBe(16);
});

it('keeps a column headed __proto__ as a column', async () => {
  const [fields] = await read(bytesOf(JSON.parse('{"__proto__": "ward 3", "name": "A"}')));
  expect(JSON.stringify(fields)).toBe('{"__proto__":"ward 3","name":"A"}');
});

it('sends a file as its own bytes', () => {
  const bytes = Buffer.alloc(1_000_000);
  expect(byteLengthOf(encodeFrame({ bytes }))).toBeLessThan(1_000_100);
});

it('refuses a frame that is cut short or too large', async () => {
  const bytes = bytesOf(new Uint8Array(100));
  await expect(read(bytes.subarray(0, -1))).rejects.toThrow(/cut short/);
  await expect(read(bytes.subarray(0, 8), 8, 50)).rejects.toThrow(/too large/);
});
