import { poolCountOf, type PoolGraph, membersOf } from '../design/design.ts';
import type { Model, Reading } from '../inference/model.ts';
import { sensitivityAt } from '../inference/pool-sensitivity.ts';
import type { Random } from '../random.ts';

/** The true state of each specimen: 1 for positive. */
export function drawStates(specimenCount: number, prevalence: number, random: Random): Uint8Array {
  const states = new Uint8Array(specimenCount);
  for (let specimen = 0; specimen < specimenCount; specimen++) states[specimen] = random() < prevalence ? 1 : 0;
  return states;
}

/** One test of one pool. Errors are independent from test to test, as the model assumes. */
export function drawOutcome(
  members: ArrayLike<number>,
  states: Uint8Array,
  truth: Model,
  random: Random,
): 'positive' | 'negative' {
  let holdsPositive = false;
  for (let index = 0; index < members.length && !holdsPositive; index++) holdsPositive = states[members[index]] === 1;
  const positiveRate = holdsPositive ? sensitivityAt(truth, members.length) : 1 - truth.specificity;
  return random() < positiveRate ? 'positive' : 'negative';
}

/** One reading for each pool, from `firstPool` on. */
export function drawReadings(
  graph: PoolGraph,
  states: Uint8Array,
  truth: Model,
  random: Random,
  firstPool: number = 0,
): Reading[] {
  return Array.from({ length: poolCountOf(graph) - firstPool }, (_, index) => {
    const pool = firstPool + index;
    return { pool, outcome: drawOutcome(membersOf(graph, pool), states, truth, random), ct: null };
  });
}
