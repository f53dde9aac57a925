import type { PoolGraph, SpecimenPools } from '../design/design.ts';
import type { Random } from '../random.ts';
import { Chain, GREATEST_WEIGHT, NONE } from './chain.ts';
import { clampToProof, type Network } from './network.ts';

/** Proof, as a log ratio of which a specimen's pools can multiply many. */
const STRONGEST_RATIO = 50;
const TRUST_BY_HEAT = [1, 0.78, 0.6, 0.45, 0.3, 0.15];
/** Hotter levels doubt even a perfect assay, or they would be no smoother. */
const STRONGEST_HOT_RATIO = 8;

/** What the chains of one part share. */
export interface OutcomePart {
  graph: PoolGraph;
  transposed: SpecimenPools;
  odds: Float64Array;
  /** For each level of heat, the pools' likelihood ratios. */
  ratios: Float64Array[];
}

export function ratioOf(logRatio: number, strongest: number = STRONGEST_RATIO): number {
  return Math.exp(Math.max(-strongest, Math.min(strongest, logRatio)));
}

export function outcomePart({ graph, logOdds, poolLogRatio }: Network, transposed: SpecimenPools): OutcomePart {
  const ratios = TRUST_BY_HEAT.map((trust, heat) =>
    poolLogRatio.map((logRatio) => (heat === 0 ? ratioOf(logRatio) : ratioOf(logRatio, STRONGEST_HOT_RATIO) ** trust)),
  );
  return { graph, transposed, odds: logOdds.map((value) => Math.exp(clampToProof(value))), ratios };
}

/** The chain for yes/no outcomes. A caller may move the odds and ratios between sweeps, and then calls `setHeat`. */
export class OutcomeChain extends Chain {
  private readonly odds: Float64Array;
  private readonly ratiosByHeat: Float64Array[];
  private ratios: Float64Array;
  /** What one more positive would gain from each pool: nothing, if it holds one already. */
  private readonly gain: Float64Array;

  constructor({ graph, transposed, odds, ratios }: OutcomePart, random: Random) {
    super(graph, transposed, random);
    this.odds = odds;
    this.ratiosByHeat = ratios;
    this.ratios = ratios[0];
    this.gain = ratios[0].slice();
  }

  setHeat(heat: number): void {
    const { gain, held } = this;
    const ratios = (this.ratios = this.ratiosByHeat[heat]);
    for (let pool = 0; pool < gain.length; pool++) gain[pool] = held[pool] > 0 ? 1 : ratios[pool];
    this.work += 2 * gain.length;
  }

  logLikelihoodAt(heat: number): number {
    const ratios = this.ratiosByHeat[heat];
    let sum = 0;
    let product = 1;
    for (let pool = 0; pool < ratios.length; pool++) {
      if (this.held[pool] > 0) product *= ratios[pool];
      if (product < GREATEST_WEIGHT && product > 1 / GREATEST_WEIGHT) continue;
      sum += Math.log(product);
      product = 1;
    }
    this.work += 3 * ratios.length;
    return sum + Math.log(product);
  }

  protected lift(specimen: number): number {
    if (specimen === NONE) return 1;
    const { held, gain, ratios, specimenPools, specimenStart } = this;
    this.state[specimen] = 0;
    for (let edge = specimenStart[specimen]; edge < specimenStart[specimen + 1]; edge++) {
      const pool = specimenPools[edge];
      if (--held[pool] === 0) gain[pool] = ratios[pool];
    }
    return 1;
  }

  protected weigh(members: Int32Array, first: number, size: number): number {
    const { state, weights, odds, gain, specimenPools, specimenStart } = this;
    let sum = 0;
    let edges = 0;
    for (let member = 0; member < size; member++) {
      const specimen = members[first + member];
      const end = specimenStart[specimen + 1];
      let edge = specimenStart[specimen];
      edges += end - edge;
      let weight = odds[specimen] * (1 - state[specimen]);
      for (; edge < end; edge++) weight *= gain[specimenPools[edge]];
      sum += weights[member] = weight < GREATEST_WEIGHT ? weight : GREATEST_WEIGHT;
    }
    this.work += 3 * size + 2 * edges;
    return sum;
  }

  protected place(specimen: number): void {
    const { held, gain, specimenPools, specimenStart } = this;
    this.state[specimen] = 1;
    for (let edge = specimenStart[specimen]; edge < specimenStart[specimen + 1]; edge++) {
      held[specimenPools[edge]]++;
      gain[specimenPools[edge]] = 1;
    }
  }
}
