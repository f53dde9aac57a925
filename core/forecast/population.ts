import type { Model } from '../inference/model.ts';
import { sensitivityAt } from '../inference/pool-sensitivity.ts';
import { NO_EVIDENCE, type AtomMerger, type Atoms, type Scale } from './atoms.ts';
import { sharesByMembership, sharesOf, type DesignShape, type Shares } from './design-shape.ts';

/** A Bayes factor's distribution: its numerator weighs the positive specimens, and its denominator the negative. */
export type Evidence = Atoms;

const LOG_ODDS_SCALE: Scale = (logRatio) => logRatio;
/** For the ratio 1/q, where q is the probability that some specimens are all negative: the log odds against that. */
const ALL_NEGATIVE_SCALE: Scale = (logRatio) => (logRatio > 30 ? logRatio : Math.log(Math.expm1(logRatio) + 1e-14));

/**
 * Population dynamics (Sakata and Kabashima, equations for π and π̂) on whole distributions in place of samples,
 * which coding theory calls density evolution. Both halves of a sweep are products of independent ratios.
 */
export class Population {
  /** What a pool tells one of its members. */
  poolMessages: Evidence = NO_EVIDENCE;
  /** For each pool size: the ratio 1/q of the members but one. */
  private otherMembers: Atoms[] = [];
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

  /** What a specimen tells one of its pools. */
  specimenMessages(merger: AtomMerger): Evidence {
    return otherPools(this.poolMessages, this.overlapsByMembership, merger);
  }

  /** Updates every message once. */
  sweep(merger: AtomMerger): void {
    const { prevalence } = this.model;
    const specimens = this.specimenMessages(merger);
    // Rounding in the total weight would otherwise be raised to the power K × C at every sweep.
    const positiveShare = prevalence / totalOf(specimens.numerator);
    const negativeShare = (1 - prevalence) / totalOf(specimens.denominator);
    specimens.numerator.forEach((weight, atom) => {
      const negative = negativeShare * specimens.denominator[atom];
      merger.add(positiveShare * weight + negative, negative);
    });
    const counts = this.poolSizesByMembership.map(({ value }) => value - 1);
    this.otherMembers = merger.powers(merger.take(ALL_NEGATIVE_SCALE), counts, ALL_NEGATIVE_SCALE);
    this.poolMessages = this.readPools(merger);
  }

  private readPools(merger: AtomMerger): Evidence {
    const { specificity } = this.model;
    this.otherMembers.forEach(({ numerator, denominator }, index) => {
      const { value: poolSize, share } = this.poolSizesByMembership[index];
      const sensitivity = sensitivityAt(this.model, poolSize);
      for (let atom = 0; atom < numerator.length; atom++) {
        const any = share * numerator[atom];
        const allNegative = share * denominator[atom];
        const somePositive = Math.max(0, any - allNegative);
        merger.add(sensitivity * any, sensitivity * somePositive + (1 - specificity) * allNegative);
        merger.add((1 - sensitivity) * any, (1 - sensitivity) * somePositive + specificity * allNegative);
      }
    });
    return merger.take(LOG_ODDS_SCALE);
  }

  /**
   * The Bayes factor from all of a specimen's pools, after at least one sweep.
   * `lastMerger` may be finer, for sharp rates at any cutoff.
   */
  evidence(merger: AtomMerger, lastMerger: AtomMerger): Evidence {
    const poolMessages = this.readPools(merger);
    lastMerger.addProduct(otherPools(poolMessages, this.overlaps, merger), poolMessages);
    const { numerator, denominator, logRatio } = lastMerger.take(LOG_ODDS_SCALE);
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

/** The evidence of all of a specimen's pools but one. */
function otherPools(poolMessages: Evidence, overlaps: Shares, merger: AtomMerger): Evidence {
  const counts = overlaps.map(({ value }) => value - 1);
  const products = merger.powers(poolMessages, counts, LOG_ODDS_SCALE);
  if (products.length === 1) return products[0];
  products.forEach(({ numerator, denominator }, index) => {
    const { share } = overlaps[index];
    numerator.forEach((weight, atom) => merger.add(share * weight, share * denominator[atom]));
  });
  return merger.take(LOG_ODDS_SCALE);
}

function totalOf(weights: Float64Array): number {
  return weights.reduce((sum, weight) => sum + weight, 0);
}

function normalised(weights: Float64Array): Float64Array {
  const total = totalOf(weights);
  return weights.map((weight) => weight / total);
}
