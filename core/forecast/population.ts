import type { Model } from '../inference/model.ts';
import { sensitivityAt } from '../inference/pool-sensitivity.ts';
import { NO_EVIDENCE, type AtomBins, type Atoms, type Scale } from './atoms.ts';
import { sharesByMembership, sharesOf, type DesignShape, type Shares } from './design-shape.ts';

/** A Bayes factor's distribution: its numerator weighs the positive specimens, and its denominator the negative. */
export type Evidence = Atoms;

export const LOG_ODDS_SCALE: Scale = (logRatio) => logRatio;
/** For the ratio 1/q, where q is the probability that some specimens are all negative: the log odds against that. */
const ALL_NEGATIVE_SCALE: Scale = (logRatio) => (logRatio > 30 ? logRatio : Math.log(Math.expm1(logRatio) + 1e-14));

/**
 * Population dynamics (Sakata and Kabashima, equations for π and π̂) on whole distributions in place of samples,
 * which coding theory calls density evolution. Both halves of a sweep are products of independent ratios.
 */
export class Population {
  /** What a pool tells one of its members. */
  poolMessages: Evidence = NO_EVIDENCE;
  private readonly model: Model;
  private readonly overlaps: Shares;
  private readonly overlapsByMembership: Shares;
  private readonly poolSizesByMembership: Shares;

  constructor(shape: DesignShape, model: Model) {
    this.model = model;
    this.overlaps = sharesOf(shape.overlap);
    this.overlapsByMembership = sharesByMembership(shape.overlap);
    this.poolSizesByMembership = sharesByMembership(shape.poolSize);
  }

  /** The evidence of all of a specimen's pools but one. */
  private otherPools(overlaps: Shares, bins: AtomBins): Evidence {
    const counts = overlaps.map(({ value }) => value - 1);
    const products = bins.powers(this.poolMessages, counts, LOG_ODDS_SCALE);
    if (products.length === 1) return products[0];
    products.forEach(({ numerator, denominator }, index) => {
      const { share } = overlaps[index];
      numerator.forEach((weight, atom) => bins.add(share * weight, share * denominator[atom]));
    });
    return bins.take(LOG_ODDS_SCALE);
  }

  /** What a specimen tells one of its pools. */
  specimenMessages(bins: AtomBins): Evidence {
    return this.otherPools(this.overlapsByMembership, bins);
  }

  /** Updates every message once. */
  sweep(bins: AtomBins): void {
    const { prevalence, specificity } = this.model;
    const specimens = this.specimenMessages(bins);
    // Rounding in the total weight would otherwise be raised to the power K × C at every sweep.
    const positiveShare = prevalence / totalOf(specimens.numerator);
    const negativeShare = (1 - prevalence) / totalOf(specimens.denominator);
    specimens.numerator.forEach((weight, atom) => {
      const negative = negativeShare * specimens.denominator[atom];
      bins.add(positiveShare * weight + negative, negative);
    });
    const counts = this.poolSizesByMembership.map(({ value }) => value - 1);
    const others = bins.powers(bins.take(ALL_NEGATIVE_SCALE), counts, ALL_NEGATIVE_SCALE);
    others.forEach(({ numerator, denominator }, index) => {
      const { value: poolSize, share } = this.poolSizesByMembership[index];
      const sensitivity = sensitivityAt(this.model, poolSize);
      for (let atom = 0; atom < numerator.length; atom++) {
        const any = share * numerator[atom];
        const allNegative = share * denominator[atom];
        const somePositive = Math.max(0, any - allNegative);
        bins.add(sensitivity * any, sensitivity * somePositive + (1 - specificity) * allNegative);
        bins.add((1 - sensitivity) * any, (1 - sensitivity) * somePositive + specificity * allNegative);
      }
    });
    this.poolMessages = bins.take(LOG_ODDS_SCALE);
  }

  /** The Bayes factor from all of a specimen's pools. `outputBins` may be finer, for sharp rates at any cutoff. */
  evidence(bins: AtomBins, outputBins: AtomBins): Evidence {
    outputBins.addProduct(this.otherPools(this.overlaps, bins), this.poolMessages);
    const { numerator, denominator, logRatio } = outputBins.take(LOG_ODDS_SCALE);
    return { numerator: normalised(numerator), denominator: normalised(denominator), logRatio };
  }

  /** How much a pool's message tells, as the log odds of a Hellinger distance. Every exact sweep raises it. */
  information(): number {
    const { numerator, denominator } = this.poolMessages;
    let apart = Number.EPSILON;
    let alike = 1e-9;
    numerator.forEach((weight, atom) => {
      apart += (Math.sqrt(weight) - Math.sqrt(denominator[atom])) ** 2 / 2;
      alike += Math.sqrt(weight * denominator[atom]);
    });
    return Math.log(apart / alike);
  }
}

function totalOf(weights: Float64Array): number {
  return weights.reduce((sum, weight) => sum + weight, 0);
}

function normalised(weights: Float64Array): Float64Array {
  const total = totalOf(weights);
  return weights.map((weight) => weight / total);
}
