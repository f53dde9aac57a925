import type { Reported } from '../../decision/calls.ts';
import { decide } from '../../decision/decide.ts';
import { chooseTests } from '../../decision/next-tests/choose.ts';
import { Outlook, type Terms } from '../../decision/next-tests/outlook.ts';
import { graphFromPools, listPools, poolCountOf, poolSizeOf, type PoolGraph } from '../../design/design.ts';
import type { Model, Reading } from '../../inference/model.ts';
import type { Random } from '../../random.ts';
import { ok, type Result } from '../../result.ts';
import { needsTest } from '../../run/results.ts';
import type { Protocol } from '../protocol.ts';
import { drawReadings } from '../simulated-lab.ts';
import { decodeRoughly, type RoughDecoding } from './rough-decode.ts';

/** What the decoder assumes, and what the simulated lab is really like. */
export interface Lab {
  model: Model;
  truth: Model;
}

/** A simulated run, decoded after its latest round. */
export interface PlayedRun {
  states: Uint8Array;
  graph: PoolGraph;
  poolRounds: number[];
  readings: Reading[];
  decoding: RoughDecoding;
}

export interface FinishedRun extends PlayedRun {
  /** What the protocol is judged on: the reported results, or the rule's calls where it waives confirmation. */
  results: Reported[];
  /** Results that the safety rules still hold back when the rounds are spent. */
  heldCount: number;
}

/** Tests the pools that have no reading yet, and decodes them all. */
function playRound(run: Omit<PlayedRun, 'decoding'>, { model, truth }: Lab, random: Random): Result<PlayedRun> {
  const { graph, states, poolRounds } = run;
  const readings = run.readings.concat(drawReadings(graph, states, truth, random, run.readings.length));
  const nested = poolRounds.some((round, pool) => round > 1 && poolSizeOf(graph, pool) > 1);
  const decoded = decodeRoughly(graph, readings, model, nested);
  return decoded.ok ? ok({ ...run, readings, decoding: decoded.value }) : decoded;
}

export function playFirstRound(graph: PoolGraph, states: Uint8Array, lab: Lab, random: Random): Result<PlayedRun> {
  const poolRounds = new Array<number>(poolCountOf(graph)).fill(1);
  return playRound({ states, graph, poolRounds, readings: [] }, lab, random);
}

/** Gives a function that plays a run to its end, as `next` and `decode` would under the protocol. */
export function laterRoundsOf(protocol: Protocol, lab: Lab): (first: PlayedRun, random: Random) => Result<FinishedRun> {
  const { rule, confirmation, retest } = protocol;
  let outlook: Outlook | undefined;
  const outlookOf = (terms: Terms): Outlook => (outlook ??= new Outlook(terms));

  return (first, random) => {
    let run = first;
    for (let round = 2; round <= retest.rounds; round++) {
      const policy = { ...retest, roundsLeft: retest.rounds - round + 1, maxPoolSize: protocol.design.maxPoolSize };
      const { tests } = chooseTests({ ...run, model: lab.model, rule, confirmation }, policy, outlookOf);
      if (tests.length === 0) break;
      const graph = graphFromPools(run.states.length, [
        ...listPools(run.graph),
        ...tests.map(({ members }) => members),
      ]);
      const poolRounds = run.poolRounds.concat(tests.map(() => round));
      const played = playRound({ ...run, graph, poolRounds }, lab, random);
      if (!played.ok) return played;
      run = played.value;
    }
    const { calls, reported } = decide({ ...run, design: run.graph, rule, confirmation });
    const heldCount = reported.filter(needsTest).length;
    return ok({ ...run, results: confirmation === 'required' ? reported : calls, heldCount });
  };
}
