import { shuffle, type Random } from '../../random.ts';

/** The least count whose binomial distribution function reaches `level`. Logs keep a large batch from underflowing. */
export function binomialQuantile(trials: number, chance: number, level: number): number {
  let logMass = trials * Math.log1p(-chance);
  let total = 0;
  for (let count = 0; count < trials; count++) {
    total += Math.exp(logMass);
    if (total >= level) return count;
    logMass += Math.log(((trials - count) / (count + 1)) * (chance / (1 - chance)));
  }
  return trials;
}

export interface Batch {
  states: Uint8Array;
  /** What it counts for in a mean: 1, unless batches like it are drawn more often than a lab would meet them. */
  weight: number;
}

/** A batch with no positive teaches little, so where most have none, they are drawn as if this many were expected. */
const FEWEST_POSITIVES = 1.5;
const GREATEST_DRAWN_PREVALENCE = 0.5;

export function drawnPrevalence(specimenCount: number, prevalence: number): number {
  return Math.max(prevalence, Math.min(GREATEST_DRAWN_PREVALENCE, FEWEST_POSITIVES / specimenCount));
}

/**
 * One of `runs` batches. Its number of positives comes from its own slice of the binomial distribution (stratified
 * sampling), since that number is what makes one run dearer than another.
 */
export function drawBatch(specimenCount: number, prevalence: number, run: number, runs: number, random: Random): Batch {
  const drawn = drawnPrevalence(specimenCount, prevalence);
  const positives = binomialQuantile(specimenCount, drawn, (run + random()) / runs);
  const states = new Uint8Array(specimenCount).fill(1, 0, positives);
  shuffle(states, random);
  const weight = (prevalence / drawn) ** positives * ((1 - prevalence) / (1 - drawn)) ** (specimenCount - positives);
  return { states, weight };
}

/** The standard error of a mean over stratified batches, from the differences between neighbouring strata. */
export function stratifiedError(values: readonly number[]): number {
  let squares = 0;
  for (let run = 1; run < values.length; run++) squares += (values[run] - values[run - 1]) ** 2;
  return Math.sqrt(squares / (2 * (values.length - 1) * values.length));
}
