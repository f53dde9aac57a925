import type { Model } from '../inference/model.ts';
import type { DesignShape } from './design-shape.ts';
import { BinningMerger, SortingMerger } from './mergers.ts';
import { Population, type Evidence } from './population.ts';

/** The fixed point at one resolution. */
export interface Approximation {
  size: number;
  evidence: Evidence;
  /** False if the work allowed ran out while the messages were still gaining. */
  settled: boolean;
  /** Those at coarser resolutions included. */
  sweeps: number;
}

/** Each resolution loses about a quarter of what the one before loses, at four times the cost. */
export const RESOLUTIONS = [48, 96, 192, 384, 768];
const OUTPUT_FINENESS = 16;
/** For each resolution, in products of atoms: a second or two. */
const MOST_WORK = 4e8;

/** Sweeps until all that is still to be gained, going by how the gains shrink, is less than the bins can resolve. */
function settle(population: Population, size: number): { settled: boolean; sweeps: number } {
  const bins = new BinningMerger(size);
  const tolerance = 4 / size ** 2;
  let information = population.information();
  let lastGain = 0;
  for (let sweeps = 1; ; sweeps++) {
    population.sweep(bins);
    const gain = population.information() - information;
    information += gain;
    // The first gain comes from the finer bins, and says nothing of the pace.
    const settled = sweeps > 2 && (gain <= 1e-12 || (gain < tolerance && gain ** 2 < tolerance * (lastGain - gain)));
    if (settled || bins.work > MOST_WORK) return { settled, sweeps };
    lastGain = gain;
  }
}

/**
 * Ever finer approximations, each starting from the one before. Merging atoms only loses information, and sweeps
 * from no evidence only gain it, so they climb to the fixed point that belief propagation reaches, never past it.
 */
export function* refinements(shape: DesignShape, model: Model): Generator<Approximation> {
  const population = new Population(shape, model);
  let total = 0;
  for (const size of RESOLUTIONS) {
    const { settled, sweeps } = settle(population, size);
    total += sweeps;
    const evidence = population.evidence(new SortingMerger(size), new SortingMerger(size * OUTPUT_FINENESS));
    yield { size, evidence, settled, sweeps: total };
  }
}
