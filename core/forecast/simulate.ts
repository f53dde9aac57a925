import type { Reported } from '../decision/calls.ts';
import { decide, type Decisions } from '../decision/decide.ts';
import { checkRule, type Confirmation, type Rule } from '../decision/rule.ts';
import { graphFromPools, listPools, poolCountOf, type PoolGraph } from '../design/design.ts';
import { checkModel } from '../inference/check-model.ts';
import { infer } from '../inference/infer.ts';
import type { Estimate, Method, Model, Reading } from '../inference/model.ts';
import type { ReportProgress } from '../progress.ts';
import { randomBelow, seededRandom, type Random } from '../random.ts';
import { fail, ok, type Failure, type Result } from '../result.ts';
import { formatCount } from '../wording.ts';
import { CharacteristicsTally, type SimulatedCharacteristics } from './characteristics.ts';
import { ObservedRoc } from './observed-roc.ts';
import { drawReadings, drawStates } from './simulated-lab.ts';

export interface SimulationInput {
  graph: PoolGraph;
  /** What the decoder assumes. Ct values are not simulated. */
  model: Model;
  /** What the simulated lab is really like, where that differs. A true sensitivity holds for every pool size. */
  truth?: Partial<Pick<Model, 'prevalence' | 'sensitivity' | 'specificity'>>;
  rule: Rule;
  confirmation: Confirmation;
  /** By default, `defaultRuns`. */
  runs?: number;
  seed: number;
  method?: Method;
}

export interface Simulation {
  runs: number;
  /** The rule's calls on the design's own pools, with no retest. This is what the theory forecasts. */
  calls: SimulatedCharacteristics;
  /** The results once all that the safety rules hold back under `confirmation` have been tested alone. */
  reported: SimulatedCharacteristics;
  /** Of the posteriors before any retest. Null, and empty, if no run held a positive or none a negative. */
  auc: Estimate | null;
  roc: [number, number][];
  /** Runs in which a decoding did not converge. They count like the others. */
  unconvergedRuns: number;
}

export const MAX_RUNS = 1_000_000;
/** A posterior that is off by this much changes few calls, and those few were near ties. */
const TARGET_ERROR = 0.05;
/** A confirmation and one repeat. A specimen that is still inconclusive then counts as the rule calls it. */
const MOST_TESTS_ALONE = 2;

/** Enough to see about 2,000 positives, within 1,000 runs and about a million specimens. */
export function defaultRuns(specimenCount: number, prevalence: number): number {
  const wanted = Math.max(100, 2000 / (specimenCount * prevalence));
  return Math.ceil(Math.max(5, Math.min(wanted, 1000, 1_000_000 / specimenCount)));
}

export function checkRuns(runs: number): Result<number> {
  if (Number.isInteger(runs) && runs >= 2 && runs <= MAX_RUNS) return ok(runs);
  return fail('BAD_RUNS', `A simulation takes from 2 to ${formatCount(MAX_RUNS)} runs, not ${runs}.`);
}

interface Round {
  graph: PoolGraph;
  readings: Reading[];
  log10BayesFactor: Float64Array;
  decisions: Decisions;
  /** This round and all before it. */
  converged: boolean;
}

/** Plays one run: the design's pools first, then tests alone for as long as the safety rules ask for them. */
function playRun(
  input: SimulationInput,
  truth: Model,
  states: Uint8Array,
  random: Random,
): Result<{ first: Round; last: Round }> {
  const { model, rule, confirmation, method = 'auto' } = input;
  const prior = new Float64Array(states.length).fill(model.prevalence);
  const testsAlone = new Uint8Array(states.length);
  const rounds: Round[] = [];
  for (let graph = input.graph; ;) {
    const earlier = rounds.at(-1);
    const known = earlier?.readings ?? [];
    const readings = known.concat(drawReadings(graph, states, truth, random, known.length));
    const seed = randomBelow(random, 2 ** 31);
    const inferred = infer({ graph, readings, model, prior, method, seed, targetError: TARGET_ERROR });
    if (!inferred.ok) return inferred;
    const decoding = inferred.value;
    const decisions = decide({ design: graph, readings, decoding, rule, confirmation });
    const converged = decoding.converged && (earlier?.converged ?? true);
    const last = { graph, readings, log10BayesFactor: decoding.log10BayesFactor, decisions, converged };
    rounds.push(last);
    const retests: ArrayLike<number>[] = [];
    decisions.reported.forEach((reported, specimen) => {
      if (!isHeldBack(reported) || testsAlone[specimen] === MOST_TESTS_ALONE) return;
      testsAlone[specimen]++;
      retests.push([specimen]);
    });
    if (retests.length === 0) return ok({ first: rounds[0], last });
    graph = graphFromPools(states.length, [...listPools(graph), ...retests]);
  }
}

function isHeldBack(reported: Reported): boolean {
  return reported === 'awaiting-confirmation' || reported === 'inconclusive';
}

export function contradicted(): Failure {
  return fail(
    'IMPOSSIBLE_OUTCOMES',
    'The simulated lab gave outcomes that the assumed assay cannot give. Assume a sensitivity and specificity below 100% when the true ones are.',
  );
}

export function trueModelOf({ model, truth = {} }: Pick<SimulationInput, 'model' | 'truth'>): Result<Model> {
  const { prevalence = model.prevalence, sensitivity = model.sensitivity, specificity = model.specificity } = truth;
  for (const [name, value] of Object.entries({ prevalence, sensitivity, specificity })) {
    if (!(value >= 0 && value <= 1)) return fail('BAD_MODEL', `The true ${name} must lie from 0% to 100%.`);
  }
  const sensitivityByPoolSize = truth.sensitivity === undefined ? model.sensitivityByPoolSize : undefined;
  return ok({ prevalence, sensitivity, specificity, sensitivityByPoolSize });
}

/** Runs an actual design through the decoder and the safety rules, in a simulated lab. */
export function simulateDesign(request: SimulationInput, onProgress?: ReportProgress): Result<Simulation> {
  const { ct: _ct, ...model } = request.model;
  const input = { ...request, model };
  const { graph, seed } = input;
  for (const checked of [checkModel(model), checkRule(input.rule)]) if (!checked.ok) return checked;
  const truth = trueModelOf(input);
  if (!truth.ok) return truth;
  if (graph.poolMembers.length === 0) return fail('EMPTY_DESIGN', 'The design has no specimen in any pool.');
  const runs = input.runs ?? defaultRuns(graph.specimenCount, truth.value.prevalence);
  const checkedRuns = checkRuns(runs);
  if (!checkedRuns.ok) return checkedRuns;

  const calls = new CharacteristicsTally();
  const reported = new CharacteristicsTally();
  const roc = new ObservedRoc();
  let unconvergedRuns = 0;
  for (let run = 0; run < runs; run++) {
    // A stream for each run gives designs that are compared on one seed the same specimens.
    const random = seededRandom(seed, run);
    const states = drawStates(graph.specimenCount, truth.value.prevalence, random);
    const played = playRun(input, truth.value, states, random);
    if (!played.ok) return played.problems[0].code === 'IMPOSSIBLE_OUTCOMES' ? contradicted() : played;
    const { first, last } = played.value;
    calls.addRun(states, first.decisions.calls, poolCountOf(first.graph));
    roc.addRun(states, first.log10BayesFactor);
    const results = last.decisions.reported.map((result, specimen) =>
      isHeldBack(result) ? last.decisions.calls[specimen] : result,
    );
    reported.addRun(states, results, poolCountOf(last.graph));
    if (!last.converged) unconvergedRuns++;
    if (run % Math.ceil(runs / 100) === 0) onProgress?.({ fraction: (run + 1) / runs, stage: 'Simulating runs' });
  }
  return ok({
    runs,
    calls: calls.summary(),
    reported: reported.summary(),
    auc: roc.auc(),
    roc: roc.points(),
    unconvergedRuns,
  });
}
