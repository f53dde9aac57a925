import type { SpecimenPools } from '../design/design.ts';
import type { Random } from '../random.ts';
import { Chain, TRUST_BY_HEAT } from './chain.ts';
import { clampToProof, type Network } from './network.ts';

/** Hotter levels doubt even a perfect assay, or they would be no smoother. */
const STRONGEST_HOT_RATIO = 8;

/** The pools' log ratios at each level of heat. */
export function heatedRatios(poolLogRatio: Float64Array): Float64Array[] {
  return TRUST_BY_HEAT.map((trust, heat) =>
    poolLogRatio.map((ratio) =>
      heat === 0 ? clampToProof(ratio) : trust * Math.max(-STRONGEST_HOT_RATIO, Math.min(STRONGEST_HOT_RATIO, ratio)),
    ),
  );
}

/** The chain for yes/no outcomes. It reads the log odds and ratios afresh on each sweep, so a caller may move them. */
export class OutcomeChain extends Chain {
  private readonly logOdds: Float64Array;
  private readonly ratiosByHeat: Float64Array[];

  constructor(network: Network, transposed: SpecimenPools, ratiosByHeat: Float64Array[], random: Random) {
    super(network.graph, transposed, random);
    this.logOdds = network.logOdds;
    this.ratiosByHeat = ratiosByHeat;
  }

  logLikelihoodAt(heat: number): number {
    const ratios = this.ratiosByHeat[heat];
    let sum = 0;
    for (let pool = 0; pool < ratios.length; pool++) if (this.held[pool] > 0) sum += ratios[pool];
    this.work += 2 * ratios.length;
    return sum;
  }

  /** A pool speaks of a specimen only if no other member is positive. `own` is 1 if the specimen itself is. */
  private logOddsGivenOthers(specimen: number, own: number): number {
    const { held, specimenPools } = this;
    const ratios = this.ratiosByHeat[this.heat];
    const start = this.specimenStart[specimen];
    const end = this.specimenStart[specimen + 1];
    let sum = this.logOdds[specimen];
    for (let edge = start; edge < end; edge++) {
      const pool = specimenPools[edge];
      sum += ratios[pool] * +(held[pool] === own);
    }
    this.work += 25 + 3 * (end - start);
    return sum;
  }

  protected redraw(specimen: number): number {
    const odds = Math.exp(clampToProof(this.logOddsGivenOthers(specimen, +this.isPositive(specimen))));
    this.setPositive(specimen, this.random() * (1 + odds) < odds);
    return odds;
  }

  protected exchange(positive: number, other: number, least: number): void {
    if (this.isPositive(other)) return;
    this.setPositive(positive, false);
    const gain = this.logOddsGivenOthers(other, 0) - this.logOddsGivenOthers(positive, 0);
    this.setPositive(gain > least ? other : positive, true);
  }
}
