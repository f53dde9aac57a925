import { fail, type Problem } from '../result.ts';
import { counted, listNames } from '../wording.ts';
import type { BenchSetup } from './bench.ts';
import { membersOf, poolSizeOf, type Design } from './design.ts';

/** Forgives floating point alone (3 × 0.1 fits 0.3): a volume is never rounded to meet a limit. */
const SLACK = 1 + 1e-12;

export function formatVolume(microlitres: number): string {
  return `${Number(microlitres.toPrecision(10))} µL`;
}

/** The pools that one specimen's tube can supply, keeping the reserve for a retest. */
export function maxTransfersOf({ specimenUl, retestReserveUl, transferUl, replicates }: BenchSetup): number {
  return Math.max(0, Math.floor(((specimenUl - retestReserveUl) / (transferUl * replicates)) * SLACK));
}

function adviseTransfer(mostUl: number, bench: BenchSetup, otherwise: string): string {
  const step = 10 ** (Math.floor(Math.log10(mostUl)) - 2);
  const roundedDown = Math.floor((mostUl / step) * SLACK) * step;
  const possible = roundedDown > 0 && roundedDown * SLACK >= bench.pipetteMinUl;
  return possible ? `Transfer at most ${formatVolume(roundedDown)}, or use ${otherwise}.` : `Use ${otherwise}.`;
}

function checkPipette({ transferUl, pipetteMinUl, pipetteMaxUl }: BenchSetup): Problem[] {
  const transfer = `A transfer of ${formatVolume(transferUl)}`;
  if (transferUl < pipetteMinUl) {
    const message = `${transfer} is below the pipette's smallest volume, ${formatVolume(pipetteMinUl)}.`;
    return fail('BELOW_PIPETTE_MINIMUM', message, { details: { transferUl, pipetteMinUl } }).problems;
  }
  if (transferUl <= pipetteMaxUl) return [];
  const message = `${transfer} is above the pipette's largest volume, ${formatVolume(pipetteMaxUl)}.`;
  return fail('ABOVE_PIPETTE_MAXIMUM', message, { details: { transferUl, pipetteMaxUl } }).problems;
}

function checkWells(design: Design, pools: readonly number[], bench: BenchSetup): Problem[] {
  const { transferUl, wellCapacityUl } = bench;
  const overflowing = pools.filter((pool) => poolSizeOf(design, pool) * transferUl > wellCapacityUl * SLACK);
  if (overflowing.length === 0) return [];
  const largest = overflowing.reduce((a, b) => (poolSizeOf(design, b) > poolSizeOf(design, a) ? b : a));
  const size = poolSizeOf(design, largest);
  const neededUl = size * transferUl;
  const message = [
    `Pool ${design.poolIds[largest]} takes ${formatVolume(neededUl)} (${counted(size, 'specimen')} × ${formatVolume(transferUl)}), but a well holds ${formatVolume(wellCapacityUl)}.`,
    ...(overflowing.length > 1 ? [`In all, ${counted(overflowing.length, 'pool')} overflow.`] : []),
    adviseTransfer(wellCapacityUl / size, bench, 'larger wells or smaller pools'),
  ].join(' ');
  return fail('WELL_OVERFLOW', message, { details: { pool: design.poolIds[largest], neededUl, wellCapacityUl } })
    .problems;
}

/** A later round's test alone is the retest that the reserve was kept for, so from then on the tube may be emptied. */
function checkTubes(design: Design, poolRounds: readonly number[], round: number, bench: BenchSetup): Problem[] {
  const { transferUl, specimenUl, retestReserveUl, replicates } = bench;
  const draws = new Int32Array(design.specimenCount);
  const drawnNow = new Uint8Array(design.specimenCount);
  const reserveUl = new Float64Array(design.specimenCount).fill(retestReserveUl);
  poolRounds.forEach((poolRound, pool) => {
    if (poolRound > round) return;
    const isRetest = poolRound > 1 && poolSizeOf(design, pool) === 1;
    for (const specimen of membersOf(design, pool)) {
      draws[specimen] += replicates;
      if (poolRound === round) drawnNow[specimen] = 1;
      if (isRetest) reserveUl[specimen] = 0;
    }
  });
  const mostUl = (specimen: number): number => (specimenUl - reserveUl[specimen]) / draws[specimen];
  const short = [...draws.keys()].filter((specimen) => drawnNow[specimen] && transferUl > mostUl(specimen) * SLACK);
  if (short.length === 0) return [];
  const worst = short.reduce((a, b) => (mostUl(b) < mostUl(a) ? b : a));
  const neededUl = draws[worst] * transferUl + reserveUl[worst];
  const drawn = `${counted(draws[worst], 'transfer')} of ${formatVolume(transferUl)}${round > 1 ? ` in ${round} rounds` : ''}`;
  const kept = reserveUl[worst] > 0 ? `, and ${formatVolume(reserveUl[worst])} kept for a retest` : '';
  const others = short.filter((specimen) => specimen !== worst).map((specimen) => design.specimenIds[specimen]);
  const message = [
    `Specimen ${design.specimenIds[worst]} needs ${formatVolume(neededUl)} (${drawn}${kept}), but a tube holds ${formatVolume(specimenUl)}.`,
    ...(others.length > 0 ? [`Also short: ${listNames(others, 3)}.`] : []),
    adviseTransfer(mostUl(worst), bench, 'fewer pools for each specimen or fuller tubes'),
  ].join(' ');
  const details = { specimen: design.specimenIds[worst], neededUl, specimenUl };
  return fail('SPECIMEN_TOO_SMALL', message, { details }).problems;
}

/** All that stands in the way of pipetting a round: the pipette, the wells, and the tubes after the rounds before. */
export function checkVolumes(
  design: Design,
  poolRounds: readonly number[],
  round: number,
  bench: BenchSetup,
): Problem[] {
  const pools = [...poolRounds.keys()].filter((pool) => poolRounds[pool] === round);
  return [...checkPipette(bench), ...checkWells(design, pools, bench), ...checkTubes(design, poolRounds, round, bench)];
}
