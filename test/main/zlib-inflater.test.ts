import fc from 'fast-check';
import { zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { lendInflater } from '../../core/formats/table/inflater.ts';
import { openZip } from '../../core/formats/table/zip.ts';
import { zlibInflater } from '../../main/zlib-inflater.ts';
import { declaringSize } from '../core/formats/oversized.ts';

const unpacked = (zip: Uint8Array) => openZip(zip)[0].unpack();

describe.each([
  ['zlib', zlibInflater],
  ['the portable inflater', null],
])('a member of an archive, by %s', (_, inflater) => {
  beforeAll(() => lendInflater(inflater));
  afterAll(() => lendInflater(null));
  const content = Buffer.alloc(100_000, 'specimen,pool\n');

  it('is what was packed', () => {
    const contents = fc.oneof(fc.uint8Array({ maxLength: 5000, size: 'max' }), fc.constant(new Uint8Array(content)));
    fc.assert(
      fc.property(contents, (bytes) => void expect(Buffer.compare(unpacked(zipSync({ bytes })), bytes)).toBe(0)),
      { seed: 1, numRuns: 50, examples: [[new Uint8Array(0)]] },
    );
  });

  it.each([0, 1, 99_999])('is refused if it unpacks to more than the %d bytes that it declares', (size) => {
    expect(() => unpacked(declaringSize(zipSync({ content }), size))).toThrow('more than it declares');
  });

  it('is refused if it is damaged', () => {
    expect(() => unpacked(zipSync({ content }).fill(0, 60, 200))).toThrow('damaged');
  });
});
