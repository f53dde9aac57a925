import { graphFromPools } from '../../design/design.ts';
import type { Model } from '../../inference/model.ts';
import { sensitivityAt } from '../../inference/pool-sensitivity.ts';
import { logistic } from '../../probability.ts';
import type { Confirmation } from '../rule.ts';
import { callOf, reportedResult, testHistories } from '../safety.ts';

/** What avoiding each kind of wrong call is worth, in tests. Their ratio is the odds of the rule's cutoff. */
export interface Stakes {
  falseNegative: number;
  falsePositive: number;
}

export interface Terms {
  model: Model;
  stakes: Stakes;
  confirmation: Confirmation;
  maxPoolSize: number;
}

/** All that the choice of a specimen's next test depends on. `history` is as `testHistories` packs it. */
export interface Standing {
  history: number;
  logOdds: number;
}

/** `repeats` tests of one specimen in one round, each in a pool of `poolSize` whose other members may be positive. */
export interface Move {
  repeats: number;
  poolSize: number;
  othersNegative: number;
}

export interface Ending {
  missed: number;
  falseAlarms: number;
  /** The safety rules still hold the result back. */
  held: boolean;
}

const MOST_REPEATS = 3;
const WIDEST_LOG_ODDS = 20;
export const STEPS_PER_LOG_ODDS = 8;
/** Expected positives in a pool that is worth trying. */
const POOL_LOADS = [0.1, 0.25, 0.5];
const TIE = 1e-9;

/** What one test of each outcome adds to a specimen's history. */
function marksOf(members: number[]): { positive: number; negative: number } {
  const markOf = (outcome: 'positive' | 'negative'): number =>
    testHistories(graphFromPools(2, [members]), [{ pool: 0, outcome, ct: null }])[0];
  return { positive: markOf('positive'), negative: markOf('negative') };
}

export const MARKS = { alone: marksOf([0]), pooled: marksOf([0, 1]) };

export function testAlone(repeats: number): Move {
  return { repeats, poolSize: 1, othersNegative: 1 };
}

const MOVES_ALONE = Array.from({ length: MOST_REPEATS }, (_, index) => testAlone(index + 1));

export function clampLogOdds(logOdds: number): number {
  return Math.max(-WIDEST_LOG_ODDS, Math.min(WIDEST_LOG_ODDS, logOdds));
}

/**
 * The loss that one specimen can expect with some rounds left, if each round makes the best move: its share of the
 * tests, plus its wrong calls at their stakes. It is found by backward induction, on a grid of log odds. Specimens
 * count as independent, which leaves out only what a test of one says about its rivals.
 */
export class Outlook {
  readonly terms: Terms;
  private readonly cutoffLogOdds: number;
  private readonly tables: Float64Array[][] = [];
  private readonly sensitivities = new Map<number, number>();

  constructor(terms: Terms) {
    this.terms = terms;
    this.cutoffLogOdds = Math.log(terms.stakes.falsePositive / terms.stakes.falseNegative) + TIE;
  }

  /** Where confirmation is required, a result that is held back is right for no one; else the call stands. */
  ending(history: number, logOdds: number): Ending {
    const { confirmation } = this.terms;
    const call = callOf(history, logOdds > this.cutoffLogOdds);
    const reported = reportedResult(history, call, confirmation);
    const result = confirmation === 'required' ? reported : call;
    return {
      missed: result === 'positive' ? 0 : logistic(logOdds),
      falseAlarms: result === 'negative' ? 0 : logistic(-logOdds),
      held: reported !== 'positive' && reported !== 'negative',
    };
  }

  /** A result that is held back costs the lab one more test some day. */
  lossOfStopping(history: number, logOdds: number): number {
    const { missed, falseAlarms, held } = this.ending(history, logOdds);
    const { stakes } = this.terms;
    return missed * stakes.falseNegative + falseAlarms * stakes.falsePositive + (held ? 1 : 0);
  }

  /** Calls `visit` with each standing that the move can lead to, and its probability. */
  forEachOutcome(
    { history, logOdds }: Standing,
    { repeats, poolSize, othersNegative }: Move,
    visit: (history: number, logOdds: number, probability: number) => void,
  ): void {
    const ifPositive = this.sensitivityAt(poolSize);
    const ifNegative = ifPositive * (1 - othersNegative) + (1 - this.terms.model.specificity) * othersNegative;
    const marks = poolSize === 1 ? MARKS.alone : MARKS.pooled;
    const posterior = logistic(logOdds);
    for (let hits = 0, ways = 1; hits <= repeats; ways *= (repeats - hits) / ++hits) {
      let positive = ways * posterior;
      let negative = ways * (1 - posterior);
      for (let test = 0; test < repeats; test++) {
        positive *= test < hits ? ifPositive : 1 - ifPositive;
        negative *= test < hits ? ifNegative : 1 - ifNegative;
      }
      if (positive + negative === 0) continue;
      const marked = history | (hits > 0 ? marks.positive : 0) | (hits < repeats ? marks.negative : 0);
      visit(marked, clampLogOdds(Math.log(positive / negative)), positive + negative);
    }
  }

  /** Includes the specimen's share of the move's tests. `roundsLeft` counts the move's own round. */
  lossOf(standing: Standing, move: Move, roundsLeft: number): number {
    let loss = move.repeats / move.poolSize;
    this.forEachOutcome(standing, move, (history, logOdds, probability) => {
      loss += probability * this.bestLoss(history, logOdds, roundsLeft - 1);
    });
    return loss;
  }

  /** Where confirmation is required, a held specimen must be tested, and alone if this round is the last. */
  private demandOf({ history, logOdds }: Standing, roundsLeft: number): 'none' | 'any' | 'alone' {
    if (this.terms.confirmation === 'none' || !this.ending(history, logOdds).held) return 'none';
    return roundsLeft === 1 ? 'alone' : 'any';
  }

  /** The best of stopping (null) and `moves`, and its loss. */
  choose(
    standing: Standing,
    roundsLeft: number,
    mayStop: boolean,
    moves: readonly Move[] = MOVES_ALONE,
  ): { move: Move | null; loss: number } {
    let best = { move: null as Move | null, loss: Infinity };
    if (mayStop) best.loss = this.lossOfStopping(standing.history, standing.logOdds);
    for (const move of moves) {
      if (move.repeats / move.poolSize >= best.loss) continue;
      const loss = this.lossOf(standing, move, roundsLeft);
      if (loss < best.loss - TIE) best = { move, loss };
    }
    return best;
  }

  /** The best move for a specimen that could share a pool with as many others like it as it wished. */
  chooseAmongPeers(standing: Standing, roundsLeft: number): { move: Move | null; loss: number } {
    const demand = this.demandOf(standing, roundsLeft);
    const moves = [...MOVES_ALONE];
    const posterior = logistic(standing.logOdds);
    for (const load of demand === 'alone' ? [] : POOL_LOADS) {
      const poolSize = Math.min(this.terms.maxPoolSize, Math.round(load / posterior));
      if (poolSize < 2 || poolSize === moves[moves.length - 1].poolSize) continue;
      moves.push({ repeats: 1, poolSize, othersNegative: (1 - posterior) ** (poolSize - 1) });
    }
    return this.choose(standing, roundsLeft, demand === 'none', moves);
  }

  private bestLoss(history: number, logOdds: number, roundsLeft: number): number {
    if (roundsLeft === 0) return this.lossOfStopping(history, logOdds);
    const position = (logOdds + WIDEST_LOG_ODDS) * STEPS_PER_LOG_ODDS;
    const step = Math.floor(position);
    const share = position - step;
    return (1 - share) * this.tabled(history, step, roundsLeft) + share * this.tabled(history, step + 1, roundsLeft);
  }

  private tabled(history: number, step: number, roundsLeft: number): number {
    const byHistory = (this.tables[roundsLeft] ??= []);
    const table = (byHistory[history] ??= new Float64Array(2 * WIDEST_LOG_ODDS * STEPS_PER_LOG_ODDS + 2).fill(NaN));
    if (Number.isNaN(table[step])) {
      const logOdds = step / STEPS_PER_LOG_ODDS - WIDEST_LOG_ODDS;
      table[step] = this.chooseAmongPeers({ history, logOdds }, roundsLeft).loss;
    }
    return table[step];
  }

  private sensitivityAt(poolSize: number): number {
    let sensitivity = this.sensitivities.get(poolSize);
    if (sensitivity === undefined)
      this.sensitivities.set(poolSize, (sensitivity = sensitivityAt(this.terms.model, poolSize)));
    return sensitivity;
  }
}
