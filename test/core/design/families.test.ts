import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { finiteField } from '../../../core/design/families/field.ts';
import { kirkmanCapacity } from '../../../core/design/families/kirkman.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';
import { generatedPools, mostShared, poolsBySpecimen, sizeSpread } from './requests.ts';

const range = (length: number) => Array.from({ length }, (_, index) => index);

function expectClassesToCoverPools(pools: number[][], overlap: number) {
  const held = poolsBySpecimen(pools);
  const perClass = pools.length / overlap;
  for (let first = 0; first + perClass <= held.length; first += perClass)
    expect(new Set(held.slice(first, first + perClass).flat()).size).toBe(pools.length);
}

describe.skipIf(!hasShared)('published matrices', () => {
  const lines = (...path: string[]) =>
    readFileSync(sharedPath('matrices', ...path), 'utf8')
      .trim()
      .split(/\r?\n/);
  const membersOfRow = (cells: string[]) => range(cells.length).filter((specimen) => Number(cells[specimen]) === 1);

  it("are reproduced row for row: P-BEST's", () => {
    const published = lines('pbest', 'pooling384_48_by_sample.txt').map((line) =>
      line
        .trim()
        .split('\t')
        .slice(1)
        .map((pool) => Number(pool) - 1),
    );
    expect(poolsBySpecimen(generatedPools(384, 48, 6, { family: 'reed-solomon' }))).toEqual(published);
  });

  it.each([
    ['STD_48_7_4 matrix.csv', 48, 28, 4],
    ['STD_96_5_3_1pos_mat.csv', 96, 15, 3],
  ])("are reproduced row for row: Cheng's %s", (file, specimens, pools, overlap) => {
    const published = lines('cheng', file)
      .slice(1)
      .map((line) => membersOfRow(line.split(',').slice(1)));
    expect(generatedPools(specimens, pools, overlap, { family: 'std' })).toEqual(published);
  });

  it.each([
    [96, 16, 2],
    [384, 32, 2],
    [96, 12, 3],
    [384, 48, 3],
  ])('are matched in balance and sharing: HYPER(%i, %i, %i)', (specimens, poolCount, overlap) => {
    const file = `Design.n-${specimens}_m-${poolCount}_q-${overlap}.converted.csv`;
    const published = lines('hyper', file).map((line) => membersOfRow(line.split(',')));
    const ours = generatedPools(specimens, poolCount, overlap, { family: 'hyper' });
    expect([sizeSpread(ours), mostShared(ours)]).toEqual([sizeSpread(published), mostShared(published)]);
  });
});

describe('a family, from its definition', () => {
  it.each([2, 7, 8, 9, 16, 25])('computes in a field of %i elements', (order) => {
    const { add, multiply, inverse } = finiteField(order);
    for (const a of range(order).slice(1)) {
      expect(multiply(a, inverse(a))).toBe(1);
      const distributes = (b: number, c: number) => multiply(a, add(b, c)) === add(multiply(a, b), multiply(a, c));
      expect(range(order).every((b) => range(order).every((c) => distributes(b, c)))).toBe(true);
    }
  });

  it("places shifted transversal specimens by Thierry-Mieg's formula, the last layer included", () => {
    const expected = range(125).map((i) => [
      ...range(5).map((j) => 5 * j + ((i + j * Math.floor(i / 5) + j * j * Math.floor(i / 25)) % 5)),
      25 + Math.floor(i / 25),
    ]);
    expect(poolsBySpecimen(generatedPools(125, 30, 6, { family: 'std' }))).toEqual(expected);
  });

  it('gives Reed-Solomon pools of 48 of which two specimens share 2', () => {
    const pools = generatedPools(384, 48, 6, { family: 'reed-solomon' });
    expect([pools[0].length, sizeSpread(pools), mostShared(pools)]).toEqual([48, 0, 2]);
  });

  it('gives Kirkman classes that share no pair, for every multiple of 3 pools', () => {
    for (let poolCount = 6; poolCount <= 99; poolCount += 3) {
      const pools = generatedPools(kirkmanCapacity(poolCount), poolCount, 3, { family: 'kirkman' });
      expect(mostShared(pools), `${poolCount} pools`).toBeLessThanOrEqual(1);
      expectClassesToCoverPools(pools, 3);
    }
  });

  it("has room for complete Kirkman systems, and for Tapestry's sizes", () => {
    for (const pools of [9, 15, 21, 27, 39, 45, 63, 93]) expect(kirkmanCapacity(pools)).toBe((pools * (pools - 1)) / 6);
    for (const [specimens, pools] of [
      [60, 24],
      [120, 30],
      [105, 45],
      [961, 93],
    ])
      expect(kirkmanCapacity(pools)).toBeGreaterThanOrEqual(specimens);
  });

  it.each([
    [120, 16, 2],
    [220, 12, 3],
    [816, 18, 3],
  ])('takes HYPER through all %i sets of %i pools before it repeats one', (sets, poolCount, overlap) => {
    const pools = generatedPools(sets, poolCount, overlap, { family: 'hyper' });
    expect(new Set(poolsBySpecimen(pools).map(String)).size).toBe(sets);
    expectClassesToCoverPools(pools, overlap);
  });

  it("pools a rack's rows and columns as a grid", () => {
    const rows = range(8).map((row) => range(12).map((column) => row * 12 + column));
    const columns = range(12).map((column) => range(8).map((row) => row * 12 + column));
    expect(generatedPools(96, 20, 2, { family: 'grid' })).toEqual([...rows, ...columns]);
    expect(mostShared(generatedPools(90, 19, 2, { family: 'grid' }))).toBe(1);
  });

  it('pools neighbours for Dorfman', () => {
    expect(generatedPools(7, 3, 1, { family: 'dorfman' })).toEqual([
      [0, 1, 2],
      [3, 4],
      [5, 6],
    ]);
  });
});
