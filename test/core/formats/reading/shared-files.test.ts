import { parse } from 'csv-parse/sync';
import { globSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readDesign } from '../../../../core/formats/design-file.ts';
import { detectFileKind } from '../../../../core/formats/file-kind.ts';
import { readOutcomes } from '../../../../core/formats/outcomes.ts';
import { DEFAULT_ASSAY } from '../../../../core/run/assay.ts';
import { valueOf } from '../../../support/results.ts';
import { hasShared, sharedPath } from '../../../support/shared.ts';
import { importOutcomes, poolsOf } from './files.ts';

const open = (path: string) => ({ name: path, bytes: readFileSync(sharedPath(path)) });
const designAt = (path: string) => valueOf(readDesign(open(path))).design;
const resultsAt = (path: string, designPath: string) =>
  valueOf(readOutcomes(open(path), { design: designAt(designPath), assay: DEFAULT_ASSAY, plates: [] })).readings;

describe.skipIf(!hasShared)('the published files', () => {
  it('of every experiment give the sizes that their index states', () => {
    const index: Record<string, string>[] = parse(open('experiments/index.csv').bytes, { columns: true });
    expect(index.length).toBe(globSync(sharedPath('experiments/*/design.csv')).length);
    for (const { name, specimens, pools, positive_pools } of index) {
      const [design, results] = ['design', 'results'].map((kind) => `experiments/${name}/${kind}.csv`);
      const readings = resultsAt(results, design);
      const positives = readings.filter(({ outcome }) => outcome === 'positive');
      expect([designAt(design).specimenCount, readings.length, positives.length], name).toEqual(
        [specimens, pools, positive_pools].map(Number),
      );
    }
  });

  it.each([
    ['pbest/pooling384_48_by_pool.txt', 384, 48, 6 * 384],
    ['pbest/pooling384_48_by_sample.txt', 384, 48, 6 * 384],
    ['hyper/Design.n-96_m-12_q-3.converted.csv', 96, 12, 3 * 96],
    ['hyper/Design.n-96_m-16_q-2.converted.csv', 96, 16, 2 * 96],
    ['hyper/Design.n-384_m-32_q-2.converted.csv', 384, 32, 2 * 384],
    ['hyper/Design.n-384_m-48_q-3.converted.csv', 384, 48, 3 * 384],
    ['poolpy/WA_Matrix_N_125_diff_2.csv', 125, 23, 2 * 125],
    ['poolpy/WA_STD_N_125_diff_2.csv', 125, 35, 5 * 125],
    ['poolpy/binary_pooling.csv', 10, 4, 17],
    ['cheng/STD_48_7_4.csv', 48, 7 * 4, 4 * 48],
    ['cheng/STD_48_7_4 matrix.csv', 48, 7 * 4, 4 * 48],
    ['cheng/STD_96_5_3_1pos_mat.csv', 96, 5 * 3, 3 * 96],
    ['cleary/pool_composition.example_3.txt', 48, 6, 3 * 48],
  ])('give the design %s', (path, ...sizes) => {
    const { specimenCount, poolIds, poolMembers } = designAt(`matrices/${path}`);
    expect([specimenCount, poolIds.length, poolMembers.length]).toEqual(sizes);
    expect(valueOf(detectFileKind(open(`matrices/${path}`)))).toBe('design');
  });

  it.each([
    ['pbest/pooling384_48_by_pool.txt', 'pbest/pooling384_48_by_sample.txt'],
    ['cheng/STD_48_7_4.csv', 'cheng/STD_48_7_4 matrix.csv'],
  ])('give one design from %s and %s', (...paths) => {
    const [first, second] = paths.map((path) =>
      Object.values(poolsOf(designAt(`matrices/${path}`))).map((ids) => ids.map((id) => id.replace(/\D/g, ''))),
    );
    expect(first).toEqual(second);
  });

  it("give P-BEST's results from the authors' own sheet", () => {
    const own = resultsAt('matrices/pbest/ExpTwoCarriersResults.xlsx', 'matrices/pbest/pooling384_48_by_pool.txt');
    const run = 'experiments/pbest-2carriers-384x48';
    expect(own).toEqual(resultsAt(`${run}/results.csv`, `${run}/design.csv`));
  });

  it('give an invalid plate where the positive control did not amplify', () => {
    const { bytes } = open('instruments/applied-biosystems/diomni-duplex-controls.xlsx');
    const setup = { poolIds: ['Sample001', 'Sample002'], pathogens: { Target: ['Globin'] } };
    expect(valueOf(importOutcomes(bytes, setup)).readings.map(({ outcome }) => outcome)).toEqual([
      'invalid',
      'invalid',
    ]);
  });
});
