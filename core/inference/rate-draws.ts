/** Drawing a rate from its posterior, and summing the draws up. Rates are handled as log odds. */
import { logistic, logit, softplus } from '../probability.ts';
import type { Random } from '../random.ts';
import type { Estimate, LearnedRate } from './model.ts';

/**
 * A guess is the median of a logistic prior on the log odds, with 95% within a factor of 16. Its tails are heavy:
 * however wrong the guess, it pulls no harder than 1.3 observations.
 */
const GUESS_SCALE = 0.75;
const GUESS_HALF_WIDTH = GUESS_SCALE * logit(0.975);
const MOST_STEPS_OUT = 40;

export function guessLogDensity(logOdds: number, guessLogOdds: number): number {
  const distance = (logOdds - guessLogOdds) / GUESS_SCALE;
  return distance - 2 * softplus(distance);
}

export function binomialLogLikelihood(logOdds: number, hits: number, trials: number): number {
  return hits * logOdds - trials * softplus(logOdds);
}

/** One step of slice sampling with stepping out (Neal, Annals of Statistics 31, 2003), which needs no tuning. */
export function sliceStep(from: number, logDensity: (value: number) => number, random: Random): number {
  const height = logDensity(from) + Math.log(random());
  let low = from - random();
  let high = low + 1;
  for (let step = 0; step < MOST_STEPS_OUT && logDensity(low) > height; step++) low--;
  for (let step = 0; step < MOST_STEPS_OUT && logDensity(high) > height; step++) high++;
  while (high - low > 1e-12) {
    const value = low + random() * (high - low);
    if (logDensity(value) > height) return value;
    if (value < from) low = value;
    else high = value;
  }
  return from;
}

/** The median and central 95% of a rate. */
export function summarise(logOddsDraws: readonly number[]): Estimate {
  const ascending = Float64Array.from(logOddsDraws).sort();
  const at = (share: number): number => logistic(ascending[Math.round(share * (ascending.length - 1))]);
  return { estimate: at(0.5), low: at(0.025), high: at(0.975) };
}

/** The data have spoken if the interval is far narrower than the guess's own, or leaves the guess out. */
export function judgeAgainstGuess(rate: Estimate, guessLogOdds: number): LearnedRate {
  const [low, high] = [logit(rate.low), logit(rate.high)];
  const guessWidth = logistic(guessLogOdds + GUESS_HALF_WIDTH) - logistic(guessLogOdds - GUESS_HALF_WIDTH);
  const narrower = high - low < 0.9 * GUESS_HALF_WIDTH || rate.high - rate.low < guessWidth / 8;
  return { ...rate, informed: narrower || guessLogOdds < low || guessLogOdds > high };
}
