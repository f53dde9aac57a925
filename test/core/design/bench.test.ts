import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_BENCH, type BenchSetup } from '../../../core/design/bench.ts';
import { graphFromPools, nameDesign } from '../../../core/design/design.ts';
import { layOutPlates } from '../../../core/design/plates.ts';
import { planTransfers, tubePositions } from '../../../core/design/transfers.ts';
import { maxTransfersOf } from '../../../core/design/volumes.ts';
import { fitsFormat, numberAlongRows, numberDownColumns, positionOf } from '../../../core/design/wells.ts';
import { problemOf, valueOf } from '../../support/results.ts';

const formats = fc.constantFrom(24 as const, 48 as const, 96 as const, 384 as const);
const range = (length: number) => Array.from({ length }, (_, index) => index);

function plan(pools: number[][], bench: Partial<BenchSetup>, poolRounds = pools.map(() => 1)) {
  const design = nameDesign(graphFromPools(Math.max(...pools.flat()) + 1, pools));
  const specimens = design.specimenIds.map(() => ({}));
  const round = Math.max(...poolRounds);
  return planTransfers({ design, specimens, poolRounds, bench: { ...DEFAULT_BENCH, ...bench }, round });
}

describe('well numbers', () => {
  it.each([
    ['B2', 96, 10, 14],
    ['H1', 96, 8, 85],
    ['H12', 96, 96, 96],
    ['B2', 384, 18, 26],
    ['B2', 48, 8, 10],
    ['B2', 24, 6, 8],
  ] as const)('make %s of %i position %i for Tecan and well %i for QuantStudio', (well, format, tecan, quantStudio) => {
    expect(numberDownColumns(positionOf(well), format)).toBe(tecan);
    expect(numberAlongRows(positionOf(well), format)).toBe(quantStudio);
  });
});

describe('a layout', () => {
  it('gives 97 pools 97 different wells on two plates', () => {
    const plates = layOutPlates(Array(97).fill(1), { plateFormat: 96, controls: [], replicates: 1 });
    expect(plates.map(({ wells }) => wells.length)).toEqual([96, 1]);
    expect(new Set(plates.flatMap(({ name, wells }) => wells.map(({ well }) => `${name} ${well}`))).size).toBe(97);
  });

  it('never uses a well twice, and gives every plate its controls and every pool its replicates', () => {
    const bench = fc.record({
      plateFormat: formats,
      controls: fc.array(fc.constantFrom('positive' as const, 'negative' as const), { maxLength: 5 }),
      replicates: fc.integer({ min: 1, max: 5 }),
    });
    const rounds = fc.array(fc.integer({ min: 1, max: 3 }), { maxLength: 500, size: 'max' });
    const property = fc.property(rounds, bench, (poolRounds, bench) => {
      const plates = layOutPlates(poolRounds, bench);
      const wellsOfPool = poolRounds.map(() => 0);
      expect(new Set(plates.map(({ name }) => name)).size).toBe(plates.length);
      for (const { wells, round } of plates) {
        expect(new Set(wells.map(({ well }) => well)).size).toBe(wells.length);
        expect(wells.every(({ well }) => fitsFormat(positionOf(well), bench.plateFormat))).toBe(true);
        expect(wells.flatMap((well) => ('control' in well ? well.control : []))).toEqual(bench.controls);
        for (const well of wells) if ('pool' in well && poolRounds[well.pool] === round) wellsOfPool[well.pool]++;
      }
      expect(wellsOfPool).toEqual(poolRounds.map(() => bench.replicates));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('never stands a listed tube where a scan found another', () => {
    const specimens = [{ position: { rack: 'rack1', well: 'a01' } }, ...range(25).map(() => ({}))];
    const places = tubePositions(specimens, { rackFormat: 24 }).map(({ rack, well }) => `${rack} ${well}`);
    expect([places[0], places[1], places[7], places[25]]).toEqual(['rack1 A1', 'Rack2 A1', 'Rack2 B1', 'Rack3 A1']);
  });

  it('refuses two scanned tubes in one place', () => {
    const design = nameDesign(graphFromPools(2, [[0, 1]]));
    const specimens = ['A1', 'A01'].map((well) => ({ position: { rack: 'R', well } }));
    const planned = planTransfers({ design, specimens, poolRounds: [1], bench: DEFAULT_BENCH, round: 1 });
    expect(problemOf(planned).code).toBe('SHARED_TUBE_POSITION');
  });
});

describe('volumes', () => {
  it("refuse the 0.25 µL transfers of a 2 µL pool of 8, and any that would round up to the pipette's minimum", () => {
    for (const transferUl of [2 / 8, 0.4999])
      expect(problemOf(plan([range(8)], { transferUl, pipetteMinUl: 0.5 })).code).toBe('BELOW_PIPETTE_MINIMUM');
    expect(valueOf(plan([range(8)], { transferUl: 0.5, pipetteMinUl: 0.5 }))).toHaveLength(8);
  });

  it('refuse 10 × 50 µL in a well of 200 µL, and say what fits', () => {
    const problem = problemOf(plan([range(10)], { transferUl: 50, wellCapacityUl: 200 }));
    expect(problem.message).toMatch(/P01 takes 500 µL.*holds 200 µL.*at most 20 µL/);
  });

  it('count all that earlier rounds drew, and release the reserve only for a test alone', () => {
    const bench = { transferUl: 100, specimenUl: 500, retestReserveUl: 300 };
    const pair = [0, 1];
    expect(plan([pair, pair], bench).ok).toBe(true);
    expect(problemOf(plan([pair, pair, pair], bench, [1, 1, 2])).message).toMatch(/S001 needs 600 µL.*holds 500 µL/);
    expect(plan([pair, pair, [0]], bench, [1, 1, 2]).ok).toBe(true);
  });

  it('are refused exactly where whole-number arithmetic says so', () => {
    const tenths = (max: number) => fc.integer({ min: 1, max });
    const limits = fc.record({
      transfer: tenths(6),
      least: tenths(2),
      most: fc.integer({ min: 2, max: 8 }),
      well: tenths(30),
      tube: tenths(50),
      reserve: tenths(10),
    });
    const property = fc.property(limits, tenths(6), tenths(4), tenths(2), (limit, size, overlap, replicates) => {
      const bench = {
        ...DEFAULT_BENCH,
        replicates,
        transferUl: limit.transfer / 10,
        pipetteMinUl: limit.least / 10,
        pipetteMaxUl: limit.most / 10,
        wellCapacityUl: limit.well / 10,
        specimenUl: limit.tube / 10,
        retestReserveUl: limit.reserve / 10,
      };
      const faults = {
        BELOW_PIPETTE_MINIMUM: limit.transfer < limit.least,
        ABOVE_PIPETTE_MAXIMUM: limit.transfer > limit.most,
        WELL_OVERFLOW: size * limit.transfer > limit.well,
        SPECIMEN_TOO_SMALL: overlap * replicates * limit.transfer + limit.reserve > limit.tube,
      };
      const planned = plan(Array(overlap).fill(range(size)), bench);
      const expected = Object.entries(faults).flatMap(([code, holds]) => (holds ? code : []));
      expect(planned.ok ? [] : planned.problems.map(({ code }) => code)).toEqual(expected);
      expect(overlap > maxTransfersOf(bench)).toBe(faults.SPECIMEN_TOO_SMALL);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it.each([0, -1, NaN, Infinity])('refuse a transfer of %d µL', (transferUl) => {
    expect(problemOf(plan([[0]], { transferUl })).code).toBe('BAD_BENCH');
  });
});
