import { logistic, logit } from '../probability.ts';
import type { Random } from '../random.ts';
import type { Estimate, LearnedRate } from './model.ts';
import { binomialLogLikelihood, guessLogDensity, judgeAgainstGuess, sliceStep, summarise } from './rate-draws.ts';

/** The prior on how far groups differ, as a standard deviation of their log odds, is half-normal with this scale. */
const USUAL_SPREAD = 1;
/** Below this the groups are as good as alike, and the draws would crawl. */
const LEAST_SPREAD = 0.1;

/**
 * Draws each group's prevalence, given which specimens are positive. The groups' log odds are normal about a centre,
 * with a spread that is learned too: that shrinks a small group towards the whole as far as the groups seem alike.
 */
export class PrevalenceLearner {
  private readonly groupOf: Int32Array;
  private readonly sizes: Int32Array;
  private readonly guess: number;
  private readonly groupLogOdds: Float64Array;
  private centre: number;
  private spread: number = USUAL_SPREAD;
  private readonly groupDraws: number[][];
  private readonly wholeDraws: number[] = [];

  /** `groupOf` is −1 for a specimen that keeps a prior of its own. */
  constructor(groupOf: Int32Array, groupCount: number, guess: number) {
    this.groupOf = groupOf;
    this.sizes = new Int32Array(groupCount);
    for (const group of groupOf) if (group >= 0) this.sizes[group]++;
    this.centre = this.guess = logit(guess);
    this.groupLogOdds = new Float64Array(groupCount).fill(this.guess);
    this.groupDraws = Array.from({ length: groupCount }, () => []);
  }

  redraw(state: Uint8Array, random: Random): void {
    const { groupLogOdds, sizes } = this;
    const hits = new Int32Array(sizes.length);
    for (let specimen = 0; specimen < state.length; specimen++) {
      if (state[specimen] && this.groupOf[specimen] >= 0) hits[this.groupOf[specimen]]++;
    }
    const logPrior = (value: number): number =>
      sizes.length === 1 ? guessLogDensity(value, this.guess) : -(((value - this.centre) / this.spread) ** 2) / 2;
    for (let group = 0; group < sizes.length; group++) {
      const density = (value: number): number =>
        logPrior(value) + binomialLogLikelihood(value, hits[group], sizes[group]);
      groupLogOdds[group] = sliceStep(groupLogOdds[group], density, random);
    }
    if (sizes.length > 1) this.redrawCentreAndSpread(random);
  }

  private redrawCentreAndSpread(random: Random): void {
    const groupsDensity = (centre: number, spread: number): number =>
      -this.groupLogOdds.reduce((sum, value) => sum + ((value - centre) / spread) ** 2 / 2, 0) -
      this.sizes.length * Math.log(spread);
    const centreDensity = (centre: number): number =>
      groupsDensity(centre, this.spread) + guessLogDensity(centre, this.guess);
    this.centre = sliceStep(this.centre, centreDensity, random);
    const spreadDensity = (spread: number): number =>
      spread < LEAST_SPREAD ? -Infinity : groupsDensity(this.centre, spread) - (spread / USUAL_SPREAD) ** 2 / 2;
    this.spread = sliceStep(this.spread, spreadDensity, random);
  }

  writeOdds(odds: Float64Array): void {
    const groupOdds = this.groupLogOdds.map(Math.exp);
    for (let specimen = 0; specimen < odds.length; specimen++) {
      if (this.groupOf[specimen] >= 0) odds[specimen] = groupOdds[this.groupOf[specimen]];
    }
  }

  record(): void {
    let expected = 0;
    let total = 0;
    this.groupLogOdds.forEach((logOdds, group) => {
      this.groupDraws[group].push(logOdds);
      expected += this.sizes[group] * logistic(logOdds);
      total += this.sizes[group];
    });
    this.wholeDraws.push(logit(expected / total));
  }

  whole(): LearnedRate {
    return judgeAgainstGuess(summarise(this.wholeDraws), this.guess);
  }

  groups(): (Estimate & { specimenCount: number })[] {
    return this.groupDraws.map((draws, group) => ({ ...summarise(draws), specimenCount: this.sizes[group] }));
  }
}
