import { poolCountOf, type PoolGraph } from '../design/design.ts';
import type { Random } from '../random.ts';

const SLOWEST_TIER = 5;
/** Every specimen is visited at least once in this many sweeps. */
export const SWEEPS_PER_CYCLE = 2 ** SLOWEST_TIER;
/** A specimen this plausible is visited on every sweep. */
const PLAUSIBLE = 0.1;
const LEAST_APPEAL = 0.001;
const GREATEST_APPEAL = 0.2;

/**
 * Where a sampler spends its effort. Most specimens of a plate are plainly negative, so it visits them seldom and
 * seldom offers them a swap. A poor guess of `plausibility` slows the sampler, but does not bias it.
 */
export class Focus {
  /** Specimens, those visited most often first. */
  readonly order: Int32Array;
  /** The sweeps from one visit of a specimen to the next. */
  readonly period: Int32Array;
  /** In proportion to which a pool's members are offered a swap. */
  readonly appeal: Float64Array;
  private readonly graph: PoolGraph;
  private readonly tierEnd = new Int32Array(SLOWEST_TIER + 1);
  /** For each membership, the appeal of the pool's members up to and including it. */
  private readonly appealSoFar: Float64Array;

  constructor(graph: PoolGraph, plausibility: Float64Array) {
    this.graph = graph;
    this.period = Int32Array.from(plausibility, (probability) => {
      const tier = Math.floor(Math.log2(PLAUSIBLE / probability) / 2);
      return 1 << Math.max(0, Math.min(SLOWEST_TIER, tier));
    });
    this.order = new Int32Array(graph.specimenCount);
    for (let tier = 0, next = 0; tier <= SLOWEST_TIER; tier++) {
      for (let specimen = 0; specimen < graph.specimenCount; specimen++) {
        if (this.period[specimen] === 1 << tier) this.order[next++] = specimen;
      }
      this.tierEnd[tier] = next;
    }
    this.appeal = plausibility.map((probability) => Math.min(probability, GREATEST_APPEAL) + LEAST_APPEAL);
    this.appealSoFar = new Float64Array(graph.poolMembers.length);
    for (let pool = 0; pool < poolCountOf(graph); pool++) {
      let sum = 0;
      for (let edge = graph.poolStart[pool]; edge < graph.poolStart[pool + 1]; edge++) {
        this.appealSoFar[edge] = sum += this.appeal[graph.poolMembers[edge]];
      }
    }
  }

  static even(graph: PoolGraph): Focus {
    return new Focus(graph, new Float64Array(graph.specimenCount).fill(PLAUSIBLE));
  }

  /** How many specimens, from the start of `order`, this sweep visits. */
  visitsAt(sweep: number): number {
    const bits = sweep | SWEEPS_PER_CYCLE;
    return this.tierEnd[31 - Math.clz32(bits & -bits)];
  }

  drawMember(pool: number, random: Random): number {
    let low = this.graph.poolStart[pool];
    let high = this.graph.poolStart[pool + 1] - 1;
    const drawn = random() * this.appealSoFar[high];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.appealSoFar[middle] < drawn) low = middle + 1;
      else high = middle;
    }
    return this.graph.poolMembers[low];
  }
}
