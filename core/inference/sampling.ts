import { membersOf, poolCountOf, type PoolGraph } from '../design/design.ts';
import { logistic } from '../probability.ts';
import { seededRandom, type Random } from '../random.ts';
import { HOTTEST, type Chain, type Tally } from './chain.ts';
import { Focus, poolBlocks, SWEEPS_PER_CYCLE, type Blocks } from './focus.ts';
import { clampToProof, type Solution } from './network.ts';

/** Loads make the posterior far more rugged than yes/no outcomes do. */
export const DEFAULT_TARGET_ERROR = { outcomes: 0.011, ct: 0.02 };
/** A result that may be off by more than this many times its target has not converged. */
const TOLERATED_EXCESS = 2.5;
const LADDERS = 12;
/** Student's t at 99% for 12 independent estimates. */
const STANDARD_ERRORS = 3.1;
const SWEEPS_PER_HEAT = 3;
const SWEEPS_PER_POOL_TALLY = 4;
const GROWTH = 0.3;
const WARY_WORK_PER_MEMBERSHIP = 5e5;
const MOST_WARY_WORK = 1e9;
const TEMPERED_HEATS = 3;
/** Tempering costs several times as much, and pays only where the target is this many budgets away. */
const STUCK_BUDGETS = 10;

export interface SamplingOptions {
  seed: number;
  targetError: number;
  /** In the units of `Chain.work`. */
  budget: number;
  /** Whether a result reached on a small part of the budget must beat the target, as one for a patient should. */
  wary: boolean;
  onProgress?: (fraction: number) => void;
}

export interface Sampled extends Solution {
  /** Whether it stopped at its target, and not at the end of its budget. */
  settled: boolean;
}

/** One independent estimate: a chain, and hotter ones with which it trades states (parallel tempering). */
class Ladder {
  readonly rungs: Chain[];
  tally: Tally;
  readonly holding: Float64Array;
  private readonly random: Random;
  private readonly newChain: () => Chain;

  constructor(graph: PoolGraph, newChain: (random: Random) => Chain, random: Random) {
    this.random = random;
    this.newChain = () => newChain(random);
    this.rungs = [];
    this.tally = { positive: new Float64Array(graph.specimenCount), negative: new Float64Array(graph.specimenCount) };
    this.holding = new Float64Array(poolCountOf(graph));
  }

  /** A new chain cools from the hottest level, so that ladders settle on different explanations if there are any. */
  addRung(blocks: Blocks): void {
    const chain = this.newChain();
    for (let heat = HOTTEST; heat >= this.rungs.length; heat--) {
      chain.setHeat(heat);
      for (let sweep = 0; sweep < SWEEPS_PER_HEAT; sweep++) chain.sweep(blocks, null);
    }
    this.rungs.push(chain);
  }

  forget(): void {
    for (const sums of [this.tally.positive, this.tally.negative, this.holding]) sums.fill(0);
  }

  run(focus: Pick<Focus, 'blocksAt'>, sweeps: number): void {
    const { rungs, holding } = this;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const blocks = focus.blocksAt(sweep);
      for (let heat = 0; heat < rungs.length; heat++) rungs[heat].sweep(blocks, heat === 0 ? this.tally : null);
      for (let heat = sweep % 2; heat + 1 < rungs.length; heat += 2) this.offerTrade(heat);
      if (sweep % SWEEPS_PER_POOL_TALLY !== 0) continue;
      const { held } = rungs[0];
      for (let pool = 0; pool < held.length; pool++) holding[pool] += +(held[pool] > 0) * SWEEPS_PER_POOL_TALLY;
    }
  }

  private offerTrade(heat: number): void {
    const cool = this.rungs[heat];
    const hot = this.rungs[heat + 1];
    const gain =
      cool.logLikelihoodAt(heat + 1) -
      cool.logLikelihoodAt(heat) +
      hot.logLikelihoodAt(heat) -
      hot.logLikelihoodAt(heat + 1);
    if (gain < Math.log(this.random())) return;
    (this.rungs[heat] = hot).setHeat(heat);
    (this.rungs[heat + 1] = cool).setHeat(heat + 1);
  }
}

function estimate(graph: PoolGraph, ladders: Ladder[]): { logOdds: Float64Array; error: Float64Array } {
  const logOdds = new Float64Array(graph.specimenCount);
  const error = new Float64Array(graph.specimenCount);
  for (let specimen = 0; specimen < graph.specimenCount; specimen++) {
    let positive = 0;
    let negative = 0;
    let squares = 0;
    for (const { tally } of ladders) {
      positive += tally.positive[specimen];
      negative += tally.negative[specimen];
    }
    for (const { tally } of ladders) squares += (tally.positive[specimen] - positive / LADDERS) ** 2;
    logOdds[specimen] = clampToProof(Math.log(positive / negative));
    error[specimen] =
      (STANDARD_ERRORS * Math.sqrt(squares / (LADDERS * (LADDERS - 1)))) / ((positive + negative) / LADDERS);
  }
  return { logOdds, error };
}

/** Counts are coarse for a pool that seldom holds a positive; its members' posteriors bound it on both sides. */
function poolPosteriors(graph: PoolGraph, ladders: Ladder[], sweeps: number, posterior: Float64Array): Float64Array {
  return ladders[0].holding.map((_, pool) => {
    const counted = ladders.reduce((sum, { holding }) => sum + holding[pool], 0) / (LADDERS * sweeps);
    let [largest, sum] = [0, 0];
    for (const member of membersOf(graph, pool)) {
      largest = Math.max(largest, posterior[member]);
      sum += posterior[member];
    }
    return Math.max(largest, Math.min(sum, counted));
  });
}

/**
 * Runs independent chains in ever longer rounds, until they agree to within the target or the budget is spent. If
 * they will not agree in time, as when several explanations lie far apart, it starts again with tempering.
 */
export function sample(graph: PoolGraph, newChain: (random: Random) => Chain, options: SamplingOptions): Sampled {
  const { seed, targetError, budget, wary, onProgress } = options;
  const ladders = Array.from(
    { length: LADDERS },
    (_, stream) => new Ladder(graph, newChain, seededRandom(seed, stream)),
  );
  const spent = (): number => ladders.flatMap(({ rungs }) => rungs).reduce((sum, { work }) => sum + work, 0);
  // Agreement after fewer sweeps than this may only mean that no chain has yet met a second explanation.
  const leastSweeps = 0.05 / targetError ** 2;
  // Chains that have missed a rare explanation agree too well, so the sooner they stop, the closer they must agree.
  const waryWork = wary ? Math.min(budget, MOST_WARY_WORK, WARY_WORK_PER_MEMBERSHIP * graph.poolMembers.length) : 0;

  const whole = poolBlocks(graph);
  const pilotSweeps = 4;
  for (const ladder of ladders) {
    ladder.addRung(whole);
    ladder.run({ blocksAt: () => whole }, pilotSweeps);
  }
  let found = estimate(graph, ladders);
  let plausibility = found.logOdds.map(logistic);
  let sweeps = 0;
  let largestError = Infinity;
  let workPerSweep = Infinity;
  let progress = 0;
  let settled: boolean;
  do {
    const focus = new Focus(whole, plausibility);
    const left = budget - spent();
    const workNeeded = workPerSweep * sweeps * ((largestError / targetError) ** 2 - 1);
    const isStuck = left < 0.9 * budget && left > budget / 2 && workNeeded > STUCK_BUDGETS * budget;
    if (ladders[0].rungs.length === 1 && isStuck) {
      for (const ladder of ladders) {
        while (ladder.rungs.length < TEMPERED_HEATS) ladder.addRung(whole);
        ladder.run(focus, SWEEPS_PER_CYCLE);
      }
      sweeps = 0;
    }
    if (sweeps === 0) for (const ladder of ladders) ladder.forget();
    const wanted = Math.min(sweeps * GROWTH, left / workPerSweep);
    const round = SWEEPS_PER_CYCLE * Math.max(1, Math.ceil(wanted / SWEEPS_PER_CYCLE));
    const before = spent();
    for (const ladder of ladders) ladder.run(focus, round);
    workPerSweep = (spent() - before) / round;
    sweeps += round;
    found = estimate(graph, ladders);
    // A specimen that once seemed plausible loses attention only slowly.
    plausibility = plausibility.map((old, specimen) => Math.max(old / 2, logistic(found.logOdds[specimen])));
    largestError = found.error.reduce((largest, error) => Math.max(largest, error), 0);
    const done = Math.min(sweeps / leastSweeps, Math.min(1, spent() / waryWork) * (targetError / largestError) ** 2);
    onProgress?.((progress = Math.min(1, Math.max(progress, done, spent() / budget))));
    settled = done >= 1;
  } while (!settled && spent() < budget);

  return {
    ...found,
    method: 'sample',
    settled,
    converged: largestError <= TOLERATED_EXCESS * targetError,
    poolPosterior: poolPosteriors(graph, ladders, sweeps, found.logOdds.map(logistic)),
  };
}
