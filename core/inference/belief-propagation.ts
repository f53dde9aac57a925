import { overlapsOf, poolCountOf, poolSizeOf } from '../design/design.ts';
import type { Marginals, Network } from './network.ts';

/** Proof is carried as this ratio: far past the largest Bayes factor reported, and well within a double. */
const STRONGEST_MESSAGE = 1e130;
/** Odds beyond this, or its inverse, are kept as logarithms. */
const WIDEST_ODDS = 1e160;
/** Stands in `odds` for a specimen whose belief is in `extremeLogOdds`. */
const EXTREME = Infinity;
/** Within these bounds the short formula for a message loses no digits that matter, and no odds become extreme. */
const TAME_RATIO = 1e4;
const TAME_ODDS = 1e100;
const POOLS_PER_FETCH = 32;

const BP_TOLERANCE = 1e-6;
const SWEEPS_BETWEEN_CHECKS = 8;
const SMALLEST_STEP = 0.05;
const MOST_SWEEPS = 3000;
const LEAST_SWEEPS_ALLOWED = 200;
const MOST_EDGE_UPDATES = 3e8;
/** Measuring the change is a fifth of a sweep. Only a large network gains anything by leaving it out. */
const LEAST_EDGES_TO_HURRY = 50_000;
/** A sweep seldom shrinks the change by more than this factor, so the sweeps that this foretells are needed anyway. */
const QUICKEST_SHRINKING = 4;

function isTame(product: number, clearRatio: number): boolean {
  return product < TAME_ODDS && clearRatio < TAME_RATIO && clearRatio > 1 / TAME_RATIO;
}

/** Whether every specimen's odds would stay tame even if all its pools spoke against it as strongly as any can. */
function cannotGrowFaint({ graph, logOdds, poolLogRatio }: Network): boolean {
  const overlaps = overlapsOf(graph);
  let strongest = 0;
  for (let pool = 0; pool < poolLogRatio.length; pool++) strongest = Math.min(strongest, poolLogRatio[pool]);
  const floor = -Math.log(TAME_ODDS);
  for (let specimen = 0; specimen < logOdds.length; specimen++) {
    if (!(logOdds[specimen] + overlaps[specimen] * strongest > floor)) return false;
  }
  return true;
}

/**
 * Loopy belief propagation (Sakata and Kabashima, Algorithm 2) on sparse edges, one pool at a time.
 * It keeps plain odds, so that a sweep takes no logarithms.
 */
export class BeliefPropagation {
  private readonly network: Network;
  private readonly odds: Float64Array;
  private readonly extremeLogOdds = new Map<number, number>();
  /** For each membership, the inverse of the likelihood ratio that the pool sends to the specimen. */
  private readonly inverseMessage: Float64Array;
  /** The likelihood of a pool's readings if it holds no positive, over that if it holds one. */
  private readonly clearRatio: Float64Array;
  private readonly poolPosterior: Float64Array;
  /** Scratch for one pool, by member: its state judged without the pool, and that of the members before it. */
  private readonly cavityOdds: Float64Array;
  private readonly cavityNegative: Float64Array;
  private readonly anyBefore: Float64Array;
  private readonly noneBefore: Float64Array;

  constructor(network: Network) {
    const { graph, logOdds, poolLogRatio } = network;
    this.network = network;
    const odds = (this.odds = new Float64Array(logOdds.length));
    for (let specimen = 0; specimen < logOdds.length; specimen++) {
      const asBefore = specimen > 0 && logOdds[specimen] === logOdds[specimen - 1] && odds[specimen - 1] !== EXTREME;
      if (asBefore) odds[specimen] = odds[specimen - 1];
      else this.setLogOdds(specimen, logOdds[specimen]);
    }
    this.inverseMessage = new Float64Array(graph.poolMembers.length).fill(1);
    this.clearRatio = new Float64Array(poolCountOf(graph));
    this.poolPosterior = new Float64Array(poolCountOf(graph));
    let largestPool = 0;
    for (let pool = 0; pool < poolLogRatio.length; pool++) {
      this.clearRatio[pool] = Math.min(Math.exp(-poolLogRatio[pool]), STRONGEST_MESSAGE);
      largestPool = Math.max(largestPool, poolSizeOf(graph, pool));
    }
    this.cavityOdds = new Float64Array(largestPool + 1);
    this.cavityNegative = new Float64Array(largestPool);
    this.anyBefore = new Float64Array(largestPool);
    this.noneBefore = new Float64Array(largestPool);
  }

  /**
   * Sweeps until no message moves by more than `tolerance` of itself, with shorter steps whenever progress stalls.
   * Returns whether it got there.
   */
  converge(tolerance: number = BP_TOLERANCE, onProgress?: (fraction: number) => void): boolean {
    const affordable = Math.max(LEAST_SWEEPS_ALLOWED, MOST_EDGE_UPDATES / this.inverseMessage.length);
    let step = 1;
    let worstBefore = Infinity;
    let worstLately = 0;
    let sweepsToCheck = SWEEPS_BETWEEN_CHECKS;
    let progress = 0;
    let mayHurry = this.inverseMessage.length >= LEAST_EDGES_TO_HURRY && cannotGrowFaint(this.network);
    let changeBefore = Infinity;
    for (let sweep = 0; sweep < Math.min(MOST_SWEEPS, affordable); sweep++) {
      const change = this.sweep(step);
      if (change < tolerance) return true;
      onProgress?.((progress = Math.max(progress, Math.log(change) / Math.log(tolerance))));
      mayHurry &&= step === 1 && change < changeBefore / 2;
      changeBefore = change;
      if (mayHurry) {
        const needed = Math.log(Math.min(1, change) / tolerance) / Math.log(QUICKEST_SHRINKING);
        for (let left = Math.floor(needed); left > 0; left--, sweep++) this.sweep(step, false);
      }
      worstLately = Math.max(worstLately, change);
      if (--sweepsToCheck > 0) continue;
      const stalled = worstLately > 0.8 * worstBefore;
      if (stalled) step = Math.max(SMALLEST_STEP, step * 0.6);
      worstBefore = stalled ? Infinity : worstLately;
      worstLately = 0;
      sweepsToCheck = SWEEPS_BETWEEN_CHECKS / step;
    }
    return false;
  }

  marginals(): Marginals {
    const logOdds = new Float64Array(this.odds.length);
    for (let specimen = 0; specimen < logOdds.length; specimen++) logOdds[specimen] = this.logOddsOf(specimen);
    return { logOdds, poolPosterior: this.poolPosterior };
  }

  private logOddsOf(specimen: number): number {
    return this.odds[specimen] === EXTREME ? (this.extremeLogOdds.get(specimen) ?? 0) : Math.log(this.odds[specimen]);
  }

  private setLogOdds(specimen: number, logOdds: number): void {
    const extreme = Math.abs(logOdds) > Math.log(WIDEST_ODDS) && logOdds !== -Infinity;
    this.odds[specimen] = extreme ? EXTREME : Math.exp(logOdds);
    if (extreme) this.extremeLogOdds.set(specimen, logOdds);
  }

  /** Returns the largest relative change that a message asked for, before damping; 0 if it is not measured. */
  private sweep(step: number, measured: boolean = true): number {
    let largestChange = 0;
    for (let first = 0, poolCount = this.clearRatio.length; first < poolCount; first += POOLS_PER_FETCH) {
      const end = Math.min(poolCount, first + POOLS_PER_FETCH);
      this.fetch(first, end);
      if (measured) largestChange = Math.max(largestChange, this.updatePools(first, end, step));
      else this.updateUnmeasured(first, end);
    }
    return largestChange;
  }

  /** `updatePools` at a full step, for a network that cannot grow faint. A measured sweep must follow. */
  private updateUnmeasured(firstPool: number, endPool: number): void {
    const { odds, inverseMessage, clearRatio } = this;
    const { poolStart, poolMembers } = this.network.graph;
    for (let pool = firstPool; pool < endPool; pool++) {
      const start = poolStart[pool];
      const end = poolStart[pool + 1];
      let product = 1;
      for (let edge = start; edge < end; edge++) product *= 1 + odds[poolMembers[edge]] * inverseMessage[edge];
      if (!isTame(product, clearRatio[pool])) {
        this.updateWithCare(pool, 1);
        continue;
      }
      const pull = (clearRatio[pool] - 1) / product;
      for (let edge = start; edge < end; edge++) {
        const specimen = poolMembers[edge];
        const cavity = odds[specimen] * inverseMessage[edge];
        odds[specimen] = cavity / (inverseMessage[edge] = 1 + pull * (1 + cavity));
      }
    }
  }

  /** Draws these pools' odds into the cache. In a loop this bare, the scattered reads wait for memory together. */
  private fetch(firstPool: number, endPool: number): void {
    const { odds } = this;
    const { poolStart, poolMembers: members } = this.network.graph;
    let sum = 0;
    for (let edge = poolStart[firstPool], end = poolStart[endPool] - 3; edge < end; edge += 4) {
      sum += odds[members[edge]] + odds[members[edge + 1]] + (odds[members[edge + 2]] + odds[members[edge + 3]]);
    }
    // Stored, or the compiler would drop the reads.
    this.cavityOdds[0] = sum;
  }

  /** The other members of a pool are all negative with probability (1 + own odds) / ∏ (1 + odds). */
  private updatePools(firstPool: number, endPool: number, step: number): number {
    const { odds, inverseMessage, clearRatio, poolPosterior } = this;
    const { poolStart, poolMembers } = this.network.graph;
    let largestChange = 0;
    for (let pool = firstPool; pool < endPool; pool++) {
      const start = poolStart[pool];
      const end = poolStart[pool + 1];
      const ratio = clearRatio[pool];
      let product = 1;
      let faint = false;
      for (let edge = start; edge < end; edge++) {
        const cavity = odds[poolMembers[edge]] * inverseMessage[edge];
        product *= 1 + cavity;
        if (cavity < 1 / TAME_ODDS) faint = true;
      }
      if (faint || step < 1 || !isTame(product, ratio)) {
        largestChange = Math.max(largestChange, this.updateWithCare(pool, step));
        continue;
      }
      poolPosterior[pool] = (product - 1) / (product - 1 + ratio);
      const pull = (ratio - 1) / product;
      for (let edge = start; edge < end; edge++) {
        const specimen = poolMembers[edge];
        const previous = inverseMessage[edge];
        // Working this out again is quicker than keeping it.
        const cavity = odds[specimen] * previous;
        const inverse = 1 + pull * (1 + cavity);
        const gap = Math.abs(inverse - previous);
        if (gap > largestChange * inverse) largestChange = gap / inverse;
        inverseMessage[edge] = inverse;
        odds[specimen] = cavity / inverse;
      }
    }
    return largestChange;
  }

  /** The same update for proof, extreme odds and shortened steps. */
  private updateWithCare(pool: number, step: number): number {
    const { odds, inverseMessage, cavityOdds, cavityNegative, anyBefore, noneBefore } = this;
    const { poolStart, poolMembers } = this.network.graph;
    const start = poolStart[pool];
    const size = poolStart[pool + 1] - start;
    const clearRatio = this.clearRatio[pool];
    // P(any) is summed beside P(none): 1 − P(none) would lose the small values that a perfect assay divides by.
    let any = 0;
    let none = 1;
    for (let member = 0; member < size; member++) {
      const edge = start + member;
      const cavity =
        odds[poolMembers[edge]] === EXTREME
          ? Math.min(Math.exp(this.logOddsOf(poolMembers[edge]) + Math.log(inverseMessage[edge])), WIDEST_ODDS)
          : odds[poolMembers[edge]] * inverseMessage[edge];
      const negative = 1 / (1 + cavity);
      cavityOdds[member] = cavity;
      cavityNegative[member] = negative;
      anyBefore[member] = any;
      noneBefore[member] = none;
      any += none * (cavity * negative);
      none *= negative;
    }
    this.poolPosterior[pool] = clearRatio === 0 ? 1 : any / (any + clearRatio * none);
    if (clearRatio === 1) return 0;

    let largestChange = 0;
    any = 0;
    none = 1;
    for (let member = size - 1; member >= 0; member--) {
      const edge = start + member;
      const cavity = cavityOdds[member];
      const previous = inverseMessage[edge];
      let inverse = anyBefore[member] + noneBefore[member] * (any + clearRatio * none);
      if (inverse < 1 / STRONGEST_MESSAGE) inverse = 1 / STRONGEST_MESSAGE;
      const gap = Math.abs(inverse - previous);
      if (gap > largestChange * (inverse + previous)) largestChange = gap / (inverse + previous);
      if (step < 1) inverse = previous * (inverse / previous) ** step;
      inverseMessage[edge] = inverse;
      const specimen = poolMembers[edge];
      const updated = cavity / inverse;
      if (updated < WIDEST_ODDS && updated > 1 / WIDEST_ODDS && odds[specimen] !== EXTREME) odds[specimen] = updated;
      else if (odds[specimen] !== 0) this.setLogOdds(specimen, this.logOddsOf(specimen) + Math.log(previous / inverse));
      any = cavityNegative[member] * (cavity + any);
      none *= cavityNegative[member];
    }
    return 2 * largestChange;
  }
}
