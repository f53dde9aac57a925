import { poolCountOf, poolSizeOf, type PoolGraph } from '../design/design.ts';
import { logistic, logit, softplus } from '../probability.ts';
import type { Random } from '../random.ts';
import type { Learned, Model } from './model.ts';
import type { Tallies } from './network.ts';
import { ratioOf } from './outcome-chain.ts';
import { sensitivityAt } from './pool-sensitivity.ts';
import { binomialLogLikelihood, guessLogDensity, judgeAgainstGuess, sliceStep, summarise } from './rate-draws.ts';

/** A guess of 100% has no log odds. */
const SUREST_GUESS = 0.999;

const guessedLogOdds = (rate: number): number => logit(Math.min(rate, SUREST_GUESS));

/** The pools that share one sensitivity. Sensitivities by pool size keep their shape, and move together. */
interface SizeClass {
  /** From the log odds of the model's `sensitivity`. */
  offset: number;
  /** Of the pools that now hold a positive. */
  positives: number;
  readings: number;
}

/** Draws sensitivity and specificity, given which pools hold a positive. */
export class AccuracyLearner {
  private readonly tallies: Tallies;
  private readonly classes: SizeClass[] = [];
  private readonly classOf: Int32Array;
  /** These three hold log odds. */
  private readonly guess: { sensitivity: number; specificity: number };
  private readonly now: { sensitivity: number; specificity: number };
  private readonly draws = { sensitivity: [] as number[], specificity: [] as number[] };

  constructor(graph: PoolGraph, tallies: Tallies, model: Model) {
    this.tallies = tallies;
    this.guess = { sensitivity: guessedLogOdds(model.sensitivity), specificity: guessedLogOdds(model.specificity) };
    // A sure guess would hold the chain in whatever state it first meets.
    this.now = { sensitivity: logit(0.9), specificity: logit(0.9) };
    const offsets = new Map<number, number>();
    this.classOf = Int32Array.from({ length: poolCountOf(graph) }, (_, pool) => {
      const offset = guessedLogOdds(sensitivityAt(model, poolSizeOf(graph, pool))) - this.guess.sensitivity;
      const index = offsets.get(offset) ?? this.classes.push({ offset, positives: 0, readings: 0 }) - 1;
      offsets.set(offset, index);
      return index;
    });
  }

  redraw(held: Int32Array, random: Random): void {
    const { classes, guess, now } = this;
    const { positives, negatives } = this.tallies;
    for (const sizeClass of classes) sizeClass.positives = sizeClass.readings = 0;
    let clearNegatives = 0;
    let clearReadings = 0;
    for (let pool = 0; pool < held.length; pool++) {
      if (held[pool] > 0) {
        classes[this.classOf[pool]].positives += positives[pool];
        classes[this.classOf[pool]].readings += positives[pool] + negatives[pool];
      } else {
        clearNegatives += negatives[pool];
        clearReadings += positives[pool] + negatives[pool];
      }
    }
    // The assay stays better than chance: its two log odds add up to more than 0.
    const sensitivityDensity = (value: number): number =>
      classes.reduce(
        (sum, { offset, positives, readings }) => sum + binomialLogLikelihood(value + offset, positives, readings),
        value + now.specificity > 0 ? guessLogDensity(value, guess.sensitivity) : -Infinity,
      );
    now.sensitivity = sliceStep(now.sensitivity, sensitivityDensity, random);
    const specificityDensity = (value: number): number =>
      binomialLogLikelihood(value, clearNegatives, clearReadings) +
      (value + now.sensitivity > 0 ? guessLogDensity(value, guess.specificity) : -Infinity);
    now.specificity = sliceStep(now.specificity, specificityDensity, random);
  }

  writeRatios(ratios: Float64Array): void {
    const { positives, negatives } = this.tallies;
    const { sensitivity, specificity } = this.now;
    const ofPositive = this.classes.map(({ offset }) => softplus(specificity) - softplus(-sensitivity - offset));
    const ofNegative = this.classes.map(({ offset }) => softplus(-specificity) - softplus(sensitivity + offset));
    for (let pool = 0; pool < ratios.length; pool++) {
      const sizeClass = this.classOf[pool];
      ratios[pool] = ratioOf(positives[pool] * ofPositive[sizeClass] + negatives[pool] * ofNegative[sizeClass]);
    }
  }

  record(): void {
    this.draws.sensitivity.push(this.now.sensitivity);
    this.draws.specificity.push(this.now.specificity);
  }

  learned(): Omit<Learned, 'prevalence'> {
    return {
      sensitivity: judgeAgainstGuess(summarise(this.draws.sensitivity), this.guess.sensitivity),
      specificity: judgeAgainstGuess(summarise(this.draws.specificity), this.guess.specificity),
    };
  }
}

/** The model with its rates replaced by the learned estimates. Sensitivities by pool size move with the sensitivity. */
export function withLearned(model: Model, learned: Learned): Model {
  const specificity = learned.specificity.estimate;
  const shift = logit(learned.sensitivity.estimate) - guessedLogOdds(model.sensitivity);
  const moved = (sensitivity: number): number =>
    Math.max(logistic(guessedLogOdds(sensitivity) + shift), 1 - specificity * SUREST_GUESS);
  return {
    ...model,
    prevalence: learned.prevalence.estimate,
    sensitivity: learned.sensitivity.estimate,
    specificity,
    ...(model.sensitivityByPoolSize && {
      sensitivityByPoolSize: model.sensitivityByPoolSize.map((point) => ({
        ...point,
        sensitivity: moved(point.sensitivity),
      })),
    }),
  };
}
