import { poolCountOf, type PoolGraph } from '../design/design.ts';
import type { Reading } from '../inference/model.ts';
import type { Call, Reported } from './calls.ts';
import type { Confirmation } from './rule.ts';

/** Bits that sum up the valid readings of a pool, or of all of a specimen's pools. 0 means none. */
const POSITIVE_READING = 1;
const NEGATIVE_READING = 2;
/** A pool of which no replicate was positive. */
const CLEAR_POOL = 4;
const POSITIVE_ALONE = 8;
const NEGATIVE_ALONE = 16;

/** What the safety rules need to know of each specimen's tests, packed in one byte. */
export function testHistories(graph: PoolGraph, readings: readonly Reading[]): Uint8Array {
  const pools = new Uint8Array(poolCountOf(graph));
  for (const { pool, outcome } of readings) {
    if (outcome !== 'invalid') pools[pool] |= outcome === 'positive' ? POSITIVE_READING : NEGATIVE_READING;
  }
  const histories = new Uint8Array(graph.specimenCount);
  for (let pool = 0; pool < pools.length; pool++) {
    const start = graph.poolStart[pool];
    const end = graph.poolStart[pool + 1];
    let history = pools[pool];
    if (history === NEGATIVE_READING) history |= CLEAR_POOL;
    if (end - start === 1 && history) history |= history & POSITIVE_READING ? POSITIVE_ALONE : NEGATIVE_ALONE;
    for (let edge = start; edge < end; edge++) histories[graph.poolMembers[edge]] |= history;
  }
  return histories;
}

/** Missing is never negative: a specimen with no valid pool is untested, whatever its prior. */
export function callOf(history: number, aboveCutoff: boolean): Call {
  if (history === 0) return 'untested';
  return aboveCutoff ? 'positive' : 'negative';
}

/** The safety rules, which turn the rule's call into the reported result. */
export function reportedResult(history: number, call: Call, confirmation: Confirmation): Reported {
  if (call === 'untested') return 'untested';
  if (history & POSITIVE_ALONE) return call === 'negative' && history & NEGATIVE_READING ? 'inconclusive' : 'positive';
  if (history & NEGATIVE_ALONE) return call === 'positive' ? 'inconclusive' : 'negative';
  if (call === 'positive') return confirmation === 'none' ? 'positive' : 'awaiting-confirmation';
  // A waiver covers positive calls only. No weights may clear a specimen that no pool has cleared.
  return history & CLEAR_POOL ? 'negative' : 'awaiting-confirmation';
}

export function wasTestedAlone(history: number): boolean {
  return (history & (POSITIVE_ALONE | NEGATIVE_ALONE)) !== 0;
}

/** No rule and no override may report a specimen negative that has no valid pool, or that was positive alone. */
export function mayBeNegative(history: number): boolean {
  return history !== 0 && !(history & POSITIVE_ALONE);
}
