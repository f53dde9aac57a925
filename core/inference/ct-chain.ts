import { poolCountOf, type PoolGraph, type SpecimenPools } from '../design/design.ts';
import type { Random } from '../random.ts';
import { Chain } from './chain.ts';
import { FINE, type CtGrid } from './ct-likelihood.ts';
import { clampToProof } from './network.ts';

const NEGATIVE = -1;

/** What the chains of one part share. */
export interface CtPart {
  graph: PoolGraph;
  transposed: SpecimenPools;
  logOdds: Float64Array;
  grid: CtGrid;
  /** For each specimen in turn, the weight that the chains have given each level. */
  levelWeights: Float64Array;
}

/** The chain for Ct values. Each update sums over the specimen's own load, so a load never has to be found by luck. */
export class CtChain extends Chain {
  private readonly part: CtPart;
  private readonly level: Int32Array;
  private readonly poolLoad: Float64Array;
  private readonly poolPlace: Int32Array;
  /** Scratch, by level. */
  private readonly weights: Float64Array;

  constructor(part: CtPart, random: Random) {
    super(part.graph, part.transposed, random);
    this.part = part;
    this.level = new Int32Array(part.graph.specimenCount).fill(NEGATIVE);
    this.poolLoad = new Float64Array(poolCountOf(part.graph));
    this.poolPlace = new Int32Array(poolCountOf(part.graph)).fill(part.grid.clearPlace);
    this.weights = new Float64Array(part.grid.prior.length);
  }

  logLikelihoodAt(heat: number): number {
    const tables = this.part.grid.tablesAt(heat);
    let sum = 0;
    for (let pool = 0; pool < tables.length; pool++) sum += Math.log(tables[pool][this.poolPlace[pool]]);
    this.work += 12 * tables.length;
    return sum;
  }

  /** Returns what the change adds to the log likelihood. */
  private setLevel(specimen: number, level: number): number {
    const old = this.level[specimen];
    if (old === level) return 0;
    const { poolLoad, poolPlace, held } = this;
    const { grid } = this.part;
    const tables = grid.tablesAt(this.heat);
    const change = (level === NEGATIVE ? 0 : grid.loads[level]) - (old === NEGATIVE ? 0 : grid.loads[old]);
    this.level[specimen] = level;
    this.setPositive(specimen, level !== NEGATIVE);
    let gain = 0;
    for (let edge = this.specimenStart[specimen]; edge < this.specimenStart[specimen + 1]; edge++) {
      const pool = this.specimenPools[edge];
      const before = tables[pool][poolPlace[pool]];
      poolLoad[pool] = held[pool] === 0 ? 0 : poolLoad[pool] + change;
      poolPlace[pool] = held[pool] === 0 ? grid.clearPlace : grid.placeOf(poolLoad[pool]);
      gain += Math.log(tables[pool][poolPlace[pool]] / before);
      this.work += 35;
    }
    return gain;
  }

  /** Fills `weights` with each level's prior times its likelihood. Returns the likelihood of being negative. */
  private weighLevels(specimen: number): number {
    const { weights } = this;
    const { grid } = this.part;
    const { gain, headroom, clearPlace } = grid;
    const tables = grid.tablesAt(this.heat);
    weights.set(grid.prior);
    let ifNegative = 1;
    for (let edge = this.specimenStart[specimen]; edge < this.specimenStart[specimen + 1]; edge++) {
      const table = tables[this.specimenPools[edge]];
      const others = this.poolPlace[this.specimenPools[edge]];
      ifNegative *= table[others];
      let level = 0;
      let own = headroom;
      if (others === clearPlace) for (; level < weights.length; level++, own += FINE) weights[level] *= table[own];
      for (; level < weights.length && own < others; level++, own += FINE)
        weights[level] *= table[own - gain[others - own]];
      for (; level < weights.length; level++, own += FINE) weights[level] *= table[others - gain[own - others]];
      this.work += 1.5 * weights.length;
    }
    return ifNegative;
  }

  protected redraw(specimen: number, tallyWeight: number): number {
    const { weights } = this;
    this.setLevel(specimen, NEGATIVE);
    const ifNegative = this.weighLevels(specimen);
    let ifPositive = Number.MIN_VALUE;
    for (let level = 0; level < weights.length; level++) ifPositive += weights[level];
    const odds = Math.exp(clampToProof(this.part.logOdds[specimen] + Math.log(ifPositive / ifNegative)));
    const probability = odds / (1 + odds);
    this.work += 60 + 2 * weights.length;

    if (tallyWeight > 0) {
      const { levelWeights } = this.part;
      const scale = (tallyWeight * probability) / ifPositive;
      for (let level = 0, at = specimen * weights.length; level < weights.length; level++) {
        levelWeights[at + level] += scale * weights[level];
      }
    }
    if (this.random() < probability) {
      let level = 0;
      for (let rest = this.random() * ifPositive; level < weights.length - 1 && rest > weights[level];) {
        rest -= weights[level++];
      }
      this.setLevel(specimen, level);
    }
    return odds;
  }

  protected exchange(positive: number, other: number, least: number): void {
    const { logOdds } = this.part;
    const first = this.level[positive];
    const second = this.level[other];
    const priorGain = second === NEGATIVE ? logOdds[other] - logOdds[positive] : 0;
    if (priorGain + this.setLevel(positive, second) + this.setLevel(other, first) > least) return;
    this.setLevel(other, second);
    this.setLevel(positive, first);
  }
}
