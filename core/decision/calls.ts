import type { Cutoff } from './rule.ts';

/** The rule's call. */
export type Call = 'positive' | 'negative' | 'untested';

/** What every report and export says. */
export type Reported = Call | 'awaiting-confirmation' | 'inconclusive';

export const REPORTED_LABELS: Record<Reported, string> = {
  positive: 'Positive',
  negative: 'Negative',
  untested: 'Untested',
  'awaiting-confirmation': 'Awaiting confirmation',
  inconclusive: 'Inconclusive',
};

/** A tie is negative, and rounding must not break it the other way. */
const TIE_LOG_ODDS = 1e-9;

/** Compares log odds, because a posterior near 1 has lost the digits that a strict rule needs. */
export function exceedsCutoff(priorLogOdds: number, log10BayesFactor: number, cutoff: Cutoff): boolean {
  return priorLogOdds + log10BayesFactor * Math.LN10 > cutoff.logOdds + TIE_LOG_ODDS;
}
