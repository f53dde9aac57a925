import { MAX_MEMBERSHIPS } from '../limits.ts';
import { fail, ok, type Failure, type Result } from '../result.ts';
import { formatCount } from '../wording.ts';
import type { BenchSetup, Transfer } from './bench.ts';
import { checkBench } from './check-bench.ts';
import { poolSizeOf, poolsOf, transpose, type Design, type Specimen } from './design.ts';
import { layOutPlates } from './plates.ts';
import { checkVolumes } from './volumes.ts';
import { fitsFormat, parseWell, wellAt, wellName, type PlateFormat } from './wells.ts';

export type TubePosition = Transfer['source'];
type Tube = Pick<Specimen, 'position'>;

export interface RoundToPipette {
  design: Design;
  /** In the design's order. */
  specimens: readonly Tube[];
  poolRounds: readonly number[];
  bench: BenchSetup;
  round: number;
}

/** A scan does not say how large its rack is: the bench's racks are taken, unless a tube lies outside them. */
function scannedFormats(specimens: readonly Tube[], usual: PlateFormat): Map<string, PlateFormat> {
  const formats = new Map<string, PlateFormat>();
  for (const { position } of specimens) {
    if (!position) continue;
    const well = parseWell(position.well);
    const format = formats.get(position.rack) ?? usual;
    formats.set(position.rack, !well || fitsFormat(well, format) ? format : fitsFormat(well, 96) ? 96 : 384);
  }
  return formats;
}

/** Where each tube stands: where a scan found it, or else in the list's order, along the rows of further racks. */
export function tubePositions(specimens: readonly Tube[], bench: Pick<BenchSetup, 'rackFormat'>): TubePosition[] {
  const format = bench.rackFormat;
  const scanned = scannedFormats(specimens, format);
  const takenNames = new Set([...scanned.keys()].map((rack) => rack.toUpperCase()));
  const wells = Array.from({ length: format }, (_, index) => wellName(wellAt(index, format)));
  let rackNumber = 0;
  let placed = 0;
  return specimens.map(({ position }) => {
    if (position) {
      const well = parseWell(position.well);
      const { rack } = position;
      return { rack, well: well ? wellName(well) : position.well, format: scanned.get(rack) ?? format };
    }
    if (placed % format === 0) {
      do rackNumber++;
      while (takenNames.has(`RACK${rackNumber}`));
    }
    return { rack: `Rack${rackNumber}`, well: wells[placed++ % format], format };
  });
}

function checkScannedPlaces({ design, specimens }: RoundToPipette, tubes: readonly TubePosition[]): Failure | null {
  const holders = new Map<string, number>();
  for (const [specimen, { rack, well }] of tubes.entries()) {
    if (!specimens[specimen].position) continue;
    const id = design.specimenIds[specimen];
    if (!parseWell(well)) return fail('BAD_TUBE_POSITION', `${id} stands at "${well}", which is no place in a rack.`);
    const holder = holders.get(`${well} ${rack}`);
    if (holder !== undefined) {
      const message = `${design.specimenIds[holder]} and ${id} both stand at ${well} of rack ${rack}. Scan the racks again, each under its own name.`;
      return fail('SHARED_TUBE_POSITION', message);
    }
    holders.set(`${well} ${rack}`, specimen);
  }
  return null;
}

function checkRound({ design, poolRounds, bench, round }: RoundToPipette): Failure | null {
  if (!poolRounds.includes(round)) return fail('UNKNOWN_ROUND', `The run has no round ${round}.`);
  const checked = checkBench(bench);
  if (!checked.ok) return checked;
  const memberships = poolRounds.reduce((sum, each, pool) => sum + (each === round ? poolSizeOf(design, pool) : 0), 0);
  if (memberships * bench.replicates > MAX_MEMBERSHIPS)
    return fail('TOO_MANY_TRANSFERS', `A round holds at most ${formatCount(MAX_MEMBERSHIPS)} transfers.`);
  const problems = checkVolumes(design, poolRounds, round, bench);
  return problems.length > 0 ? { ok: false, problems } : null;
}

/** A round's transfers, tube by tube, so that each tube is opened once. Refused if a volume does not fit. */
export function planTransfers(toPipette: RoundToPipette): Result<Transfer[]> {
  const { design, specimens, poolRounds, bench, round } = toPipette;
  const tubes = tubePositions(specimens, bench);
  const failure = checkRound(toPipette) ?? checkScannedPlaces(toPipette, tubes);
  if (failure) return failure;

  const wellsOfPool: Transfer['destination'][][] = poolRounds.map(() => []);
  for (const plate of layOutPlates(poolRounds, bench)) {
    if (plate.round !== round) continue;
    for (const filled of plate.wells) {
      if ('pool' in filled)
        wellsOfPool[filled.pool].push({ plate: plate.name, well: filled.well, format: plate.format });
    }
  }
  const transposed = transpose(design);
  const transfers: Transfer[] = [];
  tubes.forEach((source, specimen) => {
    for (const pool of poolsOf(transposed, specimen)) {
      for (const destination of wellsOfPool[pool])
        transfers.push({ specimen, pool, source, destination, volumeUl: bench.transferUl });
    }
  });
  return ok(transfers);
}
