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

/**
 * The true states of one of `runs` batches. Its number of positives comes from its own slice of the binomial
 * distribution (stratified sampling), since that number is what makes one run dearer than another.
 */
export function drawBatch(
  specimenCount: number,
  prevalence: number,
  run: number,
  runs: number,
  random: Random,
): Uint8Array {
  const positives = binomialQuantile(specimenCount, prevalence, (run + random()) / runs);
  const states = new Uint8Array(specimenCount).fill(1, 0, positives);
  shuffle(states, random);
  return states;
}

/** The standard error of a mean over stratified batches, from the differences between neighbouring strata. */
export function stratifiedError(values: readonly number[]): number {
  let squares = 0;
  for (let run = 1; run < values.length; run++) squares += (values[run] - values[run - 1]) ** 2;
  return Math.sqrt(squares / (2 * (values.length - 1) * values.length));
}
