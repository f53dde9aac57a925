import { poolCountOf, type PoolGraph, type SpecimenPools } from '../design/design.ts';
import type { Random } from '../random.ts';
import { Chain, GREATEST_WEIGHT, NONE, type Tally } from './chain.ts';
import { FINE, type CtGrid } from './ct-grid.ts';
import { NO_POOL, type Blocks } from './focus.ts';

/** A positive specimen's level moves by at most this many at a step. */
const LEVEL_STEP = 3;
/** The share of steps that offer any level: a specimen that others hide may have any weak load. */
const FAR_STEPS = 0.3;

/** What the chains of one part share. */
export interface CtPart {
  graph: PoolGraph;
  transposed: SpecimenPools;
  odds: Float64Array;
  grid: CtGrid;
  /** For each specimen in turn, the weight that the chains have given each level. */
  levelWeights: Float64Array;
}

/** The chain for Ct values. The free place has a load: that of the specimen lifted out, or one drawn for the pool. */
export class CtChain extends Chain {
  private readonly part: CtPart;
  private readonly level: Int32Array;
  private readonly poolLoad: Float64Array;
  private readonly poolPlace: Int32Array;
  /** Of the present heat. */
  private table: Float32Array;
  private freeLevel: number = 0;

  constructor(part: CtPart, random: Random) {
    super(part.graph, part.transposed, random);
    this.part = part;
    this.level = new Int32Array(part.graph.specimenCount);
    this.poolLoad = new Float64Array(poolCountOf(part.graph));
    this.poolPlace = new Int32Array(poolCountOf(part.graph)).fill(part.grid.clearPlace);
    this.table = part.grid.tableAt(0);
  }

  setHeat(heat: number): void {
    this.table = this.part.grid.tableAt(heat);
  }

  logLikelihoodAt(heat: number): number {
    const { poolPlace } = this;
    const { rowOf } = this.part.grid;
    const table = this.part.grid.tableAt(heat);
    let sum = 0;
    let product = 1;
    for (let pool = 0; pool < poolPlace.length; pool++) {
      product *= table[rowOf[pool] + poolPlace[pool]];
      if (product > 1 / GREATEST_WEIGHT) continue;
      sum += Math.log(product);
      product = 1;
    }
    this.work += 3 * poolPlace.length;
    return sum + Math.log(product);
  }

  override sweep(blocks: Blocks, tally: Tally | null): void {
    super.sweep(blocks, tally);
    const { state } = this;
    for (let specimen = state.indexOf(1); specimen >= 0; specimen = state.indexOf(1, specimen + 1)) {
      this.offerLevel(specimen);
    }
  }

  /** A Metropolis step in a positive specimen's level. */
  private offerLevel(specimen: number): void {
    const { random } = this;
    const { prior, anyOffers } = this.part.grid;
    const old = this.level[specimen];
    const far = random() < FAR_STEPS;
    const step = Math.floor(2 * LEVEL_STEP * random()) - LEVEL_STEP;
    const offered = far ? anyOffers.draw(random) : old + step + +(step >= 0);
    if (offered < 0 || offered >= prior.length) return;
    const bias = far ? anyOffers.overPrior[old] / anyOffers.overPrior[offered] : prior[offered] / prior[old];
    this.shift(specimen, -1);
    const gain = (this.gainAt(specimen, offered) / this.gainAt(specimen, old)) * bias;
    if (random() < gain) this.level[specimen] = offered;
    this.shift(specimen, 1);
    this.work += 120;
  }

  /** Adds a specimen's load to its pools, or with −1 takes it out. */
  private shift(specimen: number, sign: number): void {
    const { poolLoad, poolPlace, held, specimenPools, specimenStart } = this;
    const { grid } = this.part;
    const level = this.level[specimen];
    const change = sign * grid.loads[level];
    this.state[specimen] = +(sign > 0);
    for (let edge = specimenStart[specimen]; edge < specimenStart[specimen + 1]; edge++) {
      const pool = specimenPools[edge];
      const count = (held[pool] += sign);
      poolLoad[pool] = count === 0 ? 0 : poolLoad[pool] + change;
      if (count === 0) poolPlace[pool] = grid.clearPlace;
      else poolPlace[pool] = count === sign ? grid.headroom + FINE * level : grid.placeOf(poolLoad[pool]);
    }
    this.work += 15 * (specimenStart[specimen + 1] - specimenStart[specimen]);
  }

  /** The factor by which the likelihood grows if a negative specimen turns positive at this level. */
  private gainAt(specimen: number, level: number): number {
    const { table, poolPlace, specimenPools, specimenStart } = this;
    const { rowOf, gain, headroom, clearPlace } = this.part.grid;
    const own = headroom + FINE * level;
    let factor = 1;
    for (let edge = specimenStart[specimen]; edge < specimenStart[specimen + 1]; edge++) {
      const pool = specimenPools[edge];
      const others = poolPlace[pool];
      const row = rowOf[pool];
      let together = own;
      if (others !== clearPlace) together = own < others ? own - gain[others - own] : others - gain[own - others];
      factor *= table[row + together] / table[row + others];
    }
    return factor < GREATEST_WEIGHT ? factor : GREATEST_WEIGHT;
  }

  protected lift(specimen: number, pool: number): number {
    const { grid } = this.part;
    const offers = pool === NO_POOL ? grid.anyOffers : grid.poolOffers[pool];
    if (specimen !== NONE) this.shift(specimen, -1);
    this.freeLevel = specimen === NONE ? offers.draw(this.random) : this.level[specimen];
    return offers.overPrior[this.freeLevel];
  }

  protected weigh(members: Int32Array, first: number, size: number): number {
    const { state, weights, freeLevel, specimenStart } = this;
    const { odds } = this.part;
    let sum = 0;
    let edges = 0;
    for (let member = 0; member < size; member++) {
      const specimen = members[first + member];
      edges += specimenStart[specimen + 1] - specimenStart[specimen];
      sum += weights[member] = state[specimen] ? 0 : odds[specimen] * this.gainAt(specimen, freeLevel);
    }
    this.work += 30 + 6 * size + 6 * edges;
    return sum;
  }

  protected place(specimen: number): void {
    this.level[specimen] = this.freeLevel;
    this.shift(specimen, 1);
  }

  protected override note(
    tally: Tally,
    members: Int32Array,
    first: number,
    size: number,
    empty: number,
    total: number,
  ): void {
    super.note(tally, members, first, size, empty, total);
    const { state, level, weights, freeLevel } = this;
    const { levelWeights, grid } = this.part;
    const levels = grid.prior.length;
    for (let member = 0; member < size; member++) {
      const specimen = members[first + member];
      if (state[specimen]) levelWeights[specimen * levels + level[specimen]]++;
      else levelWeights[specimen * levels + freeLevel] += weights[member] / total;
    }
  }
}
