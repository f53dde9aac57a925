import {
  clampLogOdds,
  STEPS_PER_LOG_ODDS,
  Outlook,
  type Standing,
  type Terms,
} from '../../decision/next-tests/outlook.ts';
import { testHistories } from '../../decision/safety.ts';
import { logit } from '../../probability.ts';
import type { WeighedRun } from './trial.ts';

/** What a protocol costs and gets wrong, each per specimen. */
export interface Burden {
  tests: number;
  missed: number;
  falseAlarms: number;
}

const HISTORIES = 256;

/** How specimens are spread over standings after a round. Neighbours share a bin, at their mean log odds. */
export class Spread {
  private readonly bins = new Map<number, Standing & { share: number }>();

  add(history: number, logOdds: number, share: number): void {
    if (!(share > 0)) return;
    const clamped = clampLogOdds(logOdds);
    const key = Math.round(clamped * STEPS_PER_LOG_ODDS) * HISTORIES + history;
    const bin = this.bins.get(key);
    if (!bin) {
      this.bins.set(key, { history, logOdds: clamped, share });
      return;
    }
    bin.share += share;
    bin.logOdds += ((clamped - bin.logOdds) * share) / bin.share;
  }

  /** What the best moves would cost and leave wrong, with no need to simulate them. */
  predict(terms: Terms, roundsLeft: number): Burden {
    const outlook = new Outlook(terms);
    const burden = { tests: 0, missed: 0, falseAlarms: 0 };
    const end = (history: number, logOdds: number, share: number): void => {
      const { missed, falseAlarms } = outlook.ending(history, logOdds);
      burden.missed += share * missed;
      burden.falseAlarms += share * falseAlarms;
    };
    for (let left = roundsLeft, bins = this.bins; bins.size > 0; left--) {
      const next = new Spread();
      const carryOn = left > 1 ? next.add.bind(next) : end;
      for (const bin of bins.values()) {
        const move = left > 0 && outlook.chooseAmongPeers(bin, left).move;
        if (!move) {
          end(bin.history, bin.logOdds, bin.share);
          continue;
        }
        burden.tests += (bin.share * move.repeats) / move.poolSize;
        outlook.forEachOutcome(bin, move, (history, logOdds, chance) => carryOn(history, logOdds, bin.share * chance));
      }
      bins = next.bins;
    }
    return burden;
  }
}

export function spreadOfRuns(runs: readonly WeighedRun[]): Spread {
  const spread = new Spread();
  for (const { graph, readings, decoding, weight } of runs) {
    const priorLogOdds = logit(decoding.prior[0]);
    testHistories(graph, readings).forEach((history, specimen) => {
      const logOdds = priorLogOdds + decoding.log10BayesFactor[specimen] * Math.LN10;
      spread.add(history, logOdds, weight / graph.specimenCount);
    });
  }
  return spread;
}
