import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DEFAULT_BENCH, type BenchSetup } from '../../../../core/design/bench.ts';
import { graphFromPools, nameDesign, type Design } from '../../../../core/design/design.ts';
import { randomDesign } from '../../../../core/design/random-design.ts';
import { ROBOT_FORMATS, type RobotFormat } from '../../../../core/formats/worklists/worklist.ts';
import { writeWorklist, type WorklistRequest } from '../../../../core/formats/worklists/write-worklist.ts';
import { seededRandom } from '../../../../core/random.ts';
import { problemOf, valueOf } from '../../../support/results.ts';
import { membersByPool } from '../../design/requests.ts';
import { PARSERS, ROWS, type Move } from './parse.ts';

const AWKWARD = [
  '007',
  '=1+1',
  '@SUM(A1)',
  "'=x",
  'a,b',
  'a;b',
  'say "hi"',
  'x\r\nA;Rack1;;;2;;9.00;;;;',
  '"), exit(3), ("',
  'back\\',
  '\\u0041',
  'Müller 检体 🧪',
  'line\u2028break',
  '$& {0} %s',
];
const pair = nameDesign(graphFromPools(2, [[0, 1]]));

function requestOf(
  design: Design,
  bench: Partial<BenchSetup> = {},
  rest: Partial<WorklistRequest> = {},
): WorklistRequest {
  return {
    title: 'Monday',
    design,
    specimens: design.specimenIds.map(() => ({})),
    poolRounds: design.poolIds.map(() => 1),
    rounds: [1],
    bench: { ...DEFAULT_BENCH, ...bench },
    ...rest,
  };
}

const textOf = (format: RobotFormat, request: WorklistRequest) =>
  new TextDecoder().decode(valueOf(writeWorklist(format, request)).bytes);
const movesOf = (format: RobotFormat, request: WorklistRequest) =>
  PARSERS[format](textOf(format, request), request.bench);
const sorted = (moves: unknown[]) => moves.map((move) => JSON.stringify(move)).sort();
const warningCodes = (format: RobotFormat, request: WorklistRequest) =>
  valueOf(writeWorklist(format, request)).warnings.map(({ code }) => code);

/** The documented layout: tubes and pools fill their racks and plates along the rows. */
function expectedMoves({ design, bench }: WorklistRequest): Move[] {
  const { rackFormat, plateFormat, replicates, controls } = bench;
  const wellAt = (index: number, format: number) => {
    const columns = format / ROWS[format];
    return String.fromCharCode(65 + Math.floor(index / columns)) + ((index % columns) + 1);
  };
  const perPlate = Math.floor((plateFormat - controls.length) / replicates);
  return membersByPool(design).flatMap((members, pool) =>
    members.flatMap((specimen) =>
      Array.from({ length: replicates }, (_, replicate) => ({
        rack: `Rack${Math.floor(specimen / rackFormat) + 1}`,
        source: wellAt(specimen % rackFormat, rackFormat),
        plate: `Round1_Plate${Math.floor(pool / perPlate) + 1}`,
        destination: wellAt((pool % perPlate) * replicates + replicate, plateFormat),
        volumeUl: bench.transferUl,
        specimen: design.specimenIds[specimen],
        pool: design.poolIds[pool],
      })),
    ),
  );
}

describe.each(ROBOT_FORMATS)('a worklist for %s', (format) => {
  it('parsed back, gives exactly the design, whatever its specimens and pools are called', () => {
    const formats = fc.constantFrom(24 as const, 48 as const, 96 as const, 384 as const);
    const bench = fc.record({
      rackFormat: formats,
      plateFormat: formats,
      replicates: fc.integer({ min: 1, max: 2 }),
      transferUl: fc.constantFrom(1, 2.5, 7.35, 15),
    });
    const names = fc.array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary' })), { minLength: 1 });
    const count = fc.integer({ min: 3, max: 110 });
    const property = fc.property(count, count, bench, names, fc.nat(), (specimens, pools, bench, names, seed) => {
      const overlap = Math.max(1 + (seed % 3), Math.ceil(pools / specimens));
      const named = (length: number) => Array.from({ length }, (_, index) => `${names[index % names.length]}#${index}`);
      const graph = randomDesign(specimens, pools, overlap, seededRandom(seed));
      const design = { ...graph, specimenIds: named(specimens), poolIds: named(pools) };
      const request = requestOf(design, { ...bench, specimenUl: 5000 }, { title: names[0] });
      expect(sorted(movesOf(format, request))).toEqual(sorted(expectedMoves(request)));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it("keeps a user's text as text", () => {
    const design = nameDesign(graphFromPools(AWKWARD.length, [[...AWKWARD.keys()]]), AWKWARD);
    expect(movesOf(format, requestOf(design)).map(({ specimen }) => specimen)).toEqual(AWKWARD);
  });

  it('draws from where the scan found each tube, and keeps racks of any name apart', () => {
    const racks = ['SA001', 'sa001', 'a;b', 'a,b', 'x'.repeat(33), 'Round1_Plate1', 'Source1', '=cmd'];
    const design = nameDesign(graphFromPools(racks.length, [[...racks.keys()]]));
    const request = requestOf(design, {}, { specimens: racks.map((rack) => ({ position: { rack, well: 'g09' } })) });
    const moves = movesOf(format, request);
    expect(moves.map(({ rack }) => rack)).toEqual(['SA001', ...[2, 3, 4, 5, 6, 1, 7].map((each) => `Source${each}`)]);
    expect(moves.every(({ source }) => source === 'G9')).toBe(true);
    expect(warningCodes(format, request)).toContain('RACKS_RENAMED');
  });

  it('holds only the round that was asked for', () => {
    const design = nameDesign(graphFromPools(2, [[0, 1], [1]]));
    expect(movesOf(format, requestOf(design, {}, { poolRounds: [1, 2], rounds: [2] }))).toMatchObject([
      { specimen: 'S002', source: 'A2', plate: 'Round2_Plate1', destination: 'A1' },
    ]);
  });

  it('is refused where a well would overflow or a tube run dry', () => {
    expect(problemOf(writeWorklist(format, requestOf(pair, { wellCapacityUl: 39 }))).code).toBe('WELL_OVERFLOW');
    expect(problemOf(writeWorklist(format, requestOf(pair, { specimenUl: 319 }))).code).toBe('SPECIMEN_TOO_SMALL');
  });
});

describe("a robot's own limits", () => {
  const refusal = (format: RobotFormat, transferUl: number, robot = {}) =>
    problemOf(writeWorklist(format, requestOf(pair, { transferUl, pipetteMinUl: 0 }, { robot })));

  it('refuse a volume that it would have to round', () => {
    expect(refusal('tecan', 1.004).message).toMatch(/two decimals.*works is 1 µL/);
    expect(refusal('echo', 0.001).message).toMatch(/droplets.*works is 0.0025 µL/);
    expect(refusal('opentrons', 0.5).code).toBe('NO_PIPETTE_FOR_VOLUME');
  });

  it("let an Echo go below a pipette's minimum, in nanolitres", () => {
    const request = requestOf(pair, { transferUl: 0.0075, rackFormat: 384 });
    expect(textOf('echo', request)).toContain('Rack1,A1,Round1_Plate1,A1,7.5,S001,P01\r\n');
    expect(warningCodes('echo', request)).toEqual(['ECHO_DROPLET']);
    expect(warningCodes('echo', requestOf(pair))).toEqual(['ECHO_SOURCE']);
  });

  it('warn Tecan of a scanned rack that may have fewer rows than were assumed', () => {
    const scanned = (well: string, rackFormat: 24 | 48 | 96) =>
      requestOf(pair, { rackFormat }, { specimens: ['A1', well].map((well) => ({ position: { rack: 'R', well } })) });
    expect(warningCodes('tecan', scanned('F8', 96))).toEqual(['RACK_SIZE_ASSUMED']);
    expect(warningCodes('tecan', scanned('F8', 24))).toEqual(['RACK_SIZE_ASSUMED']);
    expect(warningCodes('tecan', scanned('F8', 48))).toEqual([]);
    expect(warningCodes('tecan', scanned('H2', 96))).toEqual([]);
  });

  it("take a lab's headings and liquid class, unless they would break the file", () => {
    const robot = { hamiltonHeadings: ['From', '', 'To'], tecanLiquidClass: 'Water free dispense' };
    expect(textOf('hamilton', requestOf(pair, {}, { robot }))).toMatch(/^From,SourcePosition,To,DestPosition,/);
    expect(textOf('tecan', requestOf(pair, {}, { robot }))).toContain('A;Rack1;;;9;;20.00;Water free dispense;;;\r\n');
    expect(refusal('hamilton', 20, { hamiltonHeadings: ['volume'] }).code).toBe('BAD_HEADINGS');
    expect(refusal('tecan', 20, { tecanLiquidClass: 'a;b' }).code).toBe('BAD_LIQUID_CLASS');
  });

  it('refuse more than a million transfers', () => {
    const design = nameDesign(randomDesign(1001, 1000, 1000, seededRandom(1)));
    expect(problemOf(writeWorklist('tecan', requestOf(design))).message).toContain('1,000,000 transfers');
  });
});

describe.skipIf(spawnSync('python3', ['--version']).status !== 0)('an Opentrons protocol, run by Python', () => {
  const run = (request: WorklistRequest) => {
    const double = resolve(import.meta.dirname, 'opentrons-double.py');
    const { stdout, stderr } = spawnSync('python3', [double], {
      input: textOf('opentrons', request),
      encoding: 'utf8',
    });
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  };

  it.each([
    ['OT-2', 96, false],
    ['Flex', 96, false],
    ['OT-2', 24, true],
    ['Flex', 24, true],
  ] as const)(
    'pipettes the design on the %s with labware of %i, and has a tip each time',
    (opentronsModel, format, swaps) => {
      const design = nameDesign(randomDesign(384, 150, 3, seededRandom(1)));
      const request = requestOf(design, { rackFormat: format, plateFormat: format }, { robot: { opentronsModel } });
      const ran = run(request);
      expect(sorted(ran.moves)).toEqual(sorted(expectedMoves(request).map((move) => Object.values(move).slice(0, 5))));
      expect(ran.swaps > 0).toBe(swaps);
    },
  );

  it("reads a user's text as text", () => {
    const design = nameDesign(graphFromPools(AWKWARD.length, [[...AWKWARD.keys()]]), AWKWARD);
    const title = AWKWARD.join('');
    expect(run(requestOf(design, {}, { title }))).toMatchObject({
      specimens: AWKWARD,
      metadata: { protocolName: title },
    });
  });
});
