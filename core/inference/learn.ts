import { transpose, type PoolGraph } from '../design/design.ts';
import { seededRandom } from '../random.ts';
import { poolBlocks, singleBlocks } from './focus.ts';
import { AccuracyLearner } from './learn-accuracy.ts';
import { PrevalenceLearner } from './learn-prevalence.ts';
import type { DecodeInput, Learned, Model } from './model.ts';
import { tallyReadings, type Tallies } from './network.ts';
import { OutcomeChain } from './outcome-chain.ts';
import { withoutCt } from './solve-ct.ts';

const MOST_SWEEPS = 4000;
const LEAST_SWEEPS = 300;
/** In memberships visited. */
export const LEARNING_BUDGET = 1e8;
/** The share of the sweeps that only lead away from the guesses. */
const WARM_UP = 0.2;
/** A sweep by pools costs as much as several by specimens. */
const SWEEPS_PER_POOL_SWEEP = 8;

export interface Lesson {
  graph: PoolGraph;
  tallies: Tallies;
  /** The starting guesses. */
  model: Model;
  prevalences: PrevalenceLearner;
  /** For the specimens that `prevalences` leaves alone. */
  priors?: Float64Array;
  seed: number;
  budget: number;
}

/**
 * Draws the specimens' states and the three rates in turn, each given the rest. The intervals therefore allow for
 * not knowing who is positive, which counting the errors of one decoding would not. Ct values play no part.
 */
export function learnRates(lesson: Lesson, onProgress?: (fraction: number) => void): Learned {
  const { graph, tallies, model, prevalences, priors, seed, budget } = lesson;
  const accuracy = new AccuracyLearner(graph, tallies, withoutCt(model));
  const odds = priors?.map((prior) => prior / (1 - prior)) ?? new Float64Array(graph.specimenCount);
  const ratios = new Float64Array(tallies.positives.length);
  const random = seededRandom(seed);
  const chain = new OutcomeChain({ graph, transposed: transpose(graph), odds, ratios: [ratios] }, random);
  const [byPool, singly] = [poolBlocks(graph), singleBlocks(graph)];
  const affordable = Math.floor(budget / (graph.poolMembers.length + graph.specimenCount));
  const sweeps = Math.max(LEAST_SWEEPS, Math.min(MOST_SWEEPS, affordable));
  for (let sweep = 0; sweep < sweeps; sweep++) {
    prevalences.writeOdds(odds);
    accuracy.writeRatios(ratios);
    chain.setHeat(0);
    chain.sweep(sweep % SWEEPS_PER_POOL_SWEEP === 0 ? byPool : singly, null);
    prevalences.redraw(chain.state, random);
    // The assay waits until the states fit the outcomes, or it would learn that outcomes mean nothing.
    if (sweep > (sweeps * WARM_UP) / 5) accuracy.redraw(chain.held, random);
    if (sweep % Math.floor(sweeps / 50) === 0) onProgress?.(sweep / sweeps);
    if (sweep < sweeps * WARM_UP) continue;
    prevalences.record();
    accuracy.record();
  }
  return { prevalence: prevalences.whole(), ...accuracy.learned() };
}

/** The prevalence is that of the specimens with no prior of their own, or of all if every one has. */
export function learnFromRun(input: DecodeInput, onProgress?: (fraction: number) => void): Learned {
  const { design, readings, model, seed } = input;
  const priors = input.priors?.some(Number.isNaN) ? input.priors : undefined;
  const groupOf = new Int32Array(design.specimenCount);
  priors?.forEach((own, specimen) => (groupOf[specimen] = Number.isNaN(own) ? 0 : -1));
  const prevalences = new PrevalenceLearner(groupOf, 1, model.prevalence);
  const tallies = tallyReadings(design, readings);
  return learnRates({ graph: design, tallies, model, prevalences, priors, seed, budget: LEARNING_BUDGET }, onProgress);
}
