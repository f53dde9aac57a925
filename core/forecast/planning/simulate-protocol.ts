import { checkRule } from '../../decision/rule.ts';
import { poolCountOf } from '../../design/design.ts';
import { generateDesign } from '../../design/generate.ts';
import { checkModel } from '../../inference/check-model.ts';
import type { Estimate } from '../../inference/model.ts';
import type { ReportProgress } from '../../progress.ts';
import { seededRandom } from '../../random.ts';
import { ok, type Result } from '../../result.ts';
import { CharacteristicsTally, type SimulatedCharacteristics } from '../characteristics.ts';
import { ObservedRoc } from '../observed-roc.ts';
import type { Protocol } from '../protocol.ts';
import { checkRuns, defaultRuns, trueModelOf, type SimulationInput } from '../simulate.ts';
import { drawStates } from '../simulated-lab.ts';
import { laterRoundsOf, playFirstRound } from './play.ts';

export interface ProtocolSimulationInput extends Pick<SimulationInput, 'truth' | 'runs' | 'seed'> {
  protocol: Protocol;
}

export interface ProtocolSimulation extends SimulatedCharacteristics {
  runs: number;
  /** Of the final posteriors. */
  auc: Estimate | null;
  /** Results that the safety rules still hold back when the rounds are spent. */
  heldPerSpecimen: number;
}

/** Plays a protocol from its design to its last decoding, and counts its results against the true states. */
export function simulateProtocol(
  input: ProtocolSimulationInput,
  onProgress?: ReportProgress,
): Result<ProtocolSimulation> {
  const { protocol, seed } = input;
  const { specimenCount } = protocol;
  const { ct: _ct, ...model } = protocol.model;
  for (const checked of [checkModel(model), checkRule(protocol.rule)]) if (!checked.ok) return checked;
  const truth = trueModelOf({ model, truth: input.truth });
  if (!truth.ok) return truth;
  const checkedRuns = checkRuns(input.runs ?? defaultRuns(specimenCount, truth.value.prevalence));
  if (!checkedRuns.ok) return checkedRuns;
  const runs = checkedRuns.value;
  const design = generateDesign({ ...protocol.design, specimenCount, seed });
  if (!design.ok) return design;

  const lab = { model, truth: truth.value };
  const playOn = laterRoundsOf(protocol, lab);
  const tally = new CharacteristicsTally();
  const roc = new ObservedRoc();
  let held = 0;
  for (let run = 0; run < runs; run++) {
    const random = seededRandom(seed, run);
    const states = drawStates(specimenCount, lab.truth.prevalence, random);
    const first = playFirstRound(design.value.graph, states, lab, random);
    const finished = first.ok ? playOn(first.value, random) : first;
    if (!finished.ok) return finished;
    const { results, graph, decoding, heldCount } = finished.value;
    tally.addRun(states, results, poolCountOf(graph));
    roc.addRun(states, decoding.log10BayesFactor);
    held += heldCount;
    onProgress?.({ fraction: (run + 1) / runs, stage: 'Simulating runs' });
  }
  return ok({
    ...tally.summary(),
    runs,
    auc: roc.auc(),
    heldPerSpecimen: held / (runs * specimenCount),
  });
}
