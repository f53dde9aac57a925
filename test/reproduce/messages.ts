/** The messages' distributions, sweep by sweep: population dynamics (PD) beside belief propagation (BP) on one run. */
import { BinningMerger } from '../../core/forecast/mergers.ts';
import { Population } from '../../core/forecast/population.ts';
import { posteriorHistogram } from '../../core/forecast/rates.ts';
import { infer } from '../../core/inference/infer.ts';
import { logistic, logit } from '../../core/probability.ts';
import { drawRun } from '../core/forecast/decoded-runs.ts';
import { valueOf } from '../support/results.ts';
import {
  BIN_COUNT,
  binCentres,
  binSteps,
  INNER_EDGES,
  largestGap,
  paperSetting,
  SHARE_AXIS,
  type Figure,
} from './figure.ts';
import { COLOURS, drawFigure, type Panel } from './plot.ts';

/** The paper gives no prevalence for these figures. This is the one that it pairs with the same assay elsewhere. */
const SETTING = paperSetting(0.1, 0.9, 0.05);
const SWEEPS_SHOWN = [1, 2, 3, 12];
const RESOLUTION = 768;
const STATES = ['positives', 'negatives'] as const;

type Histogram = ReturnType<typeof posteriorHistogram>;
type Sender = 'specimen' | 'pool';

/**
 * The product updates pool by pool, and the paper all pools at once. To get the paper's order from the product's
 * decoder, each sweep decodes a design that is cut apart at every membership, with the specimen's message as prior.
 */
function* sweepsOfBp(specimenCount: number): Generator<Record<Sender, Histogram>> {
  const { graph, states, model, readings } = drawRun(SETTING, specimenCount, 1);
  const { poolMembers } = graph;
  const cut = { ...graph, specimenCount: poolMembers.length, poolMembers: poolMembers.map((_, edge) => edge) };
  const histogramOf = (messages: Float64Array): Histogram => {
    const counts = STATES.map(() => new Array<number>(BIN_COUNT).fill(0));
    messages.forEach((message, edge) => counts[1 - states[poolMembers[edge]]][Math.ceil(message * BIN_COUNT) - 1]++);
    const [positives, negatives] = counts.map((bins) => {
      const total = bins.reduce((sum, count) => sum + count);
      return bins.map((count) => count / total);
    });
    return { positives, negatives };
  };
  let prior = new Float64Array(poolMembers.length).fill(model.prevalence);
  for (;;) {
    const { log10BayesFactor } = valueOf(infer({ graph: cut, readings, model, prior, method: 'bp', seed: 1 }));
    const logRatios = log10BayesFactor.map((evidence) => evidence * Math.LN10);
    const logOdds = new Float64Array(specimenCount).fill(logit(model.prevalence));
    logRatios.forEach((logRatio, edge) => (logOdds[poolMembers[edge]] += logRatio));
    prior = logRatios.map((logRatio, edge) => logistic(logOdds[poolMembers[edge]] - logRatio));
    yield { specimen: histogramOf(prior), pool: histogramOf(logRatios.map(logistic)) };
  }
}

export function messageHistory(specimenCount: number, sweeps: number) {
  const population = new Population(SETTING, SETTING);
  const merger = new BinningMerger(RESOLUTION);
  const history = sweepsOfBp(specimenCount).take(sweeps);
  return Array.from(history, (bp) => {
    population.sweep(merger);
    const pd = {
      specimen: posteriorHistogram(population.specimenMessages(merger), SETTING.prevalence, INNER_EDGES),
      pool: posteriorHistogram(population.poolMessages, 0.5, INNER_EDGES),
    };
    return { pd, bp };
  });
}

/** The most by which PD and BP differ in any bin's share, at any sweep. */
export function largestMessageGap(history: ReturnType<typeof messageHistory>, sender: Sender) {
  return Math.max(
    ...history.flatMap(({ pd, bp }) => STATES.map((state) => largestGap(pd[sender][state], bp[sender][state]))),
  );
}

export function messages(): Figure[] {
  const history = messageHistory(500_000, Math.max(...SWEEPS_SHOWN));
  return (['specimen', 'pool'] as const).map((sender) => {
    const panels = STATES.flatMap((state) =>
      SWEEPS_SHOWN.map((sweep): Panel => {
        const { pd, bp } = history[sweep - 1];
        return {
          title: `Sweep ${sweep}, ${state}`,
          x: { title: `A ${sender}'s message`, ticks: [0, 0.5, 1] },
          y: SHARE_AXIS,
          series: [
            { label: 'BP', colour: COLOURS.orange, mark: 'dots', points: binCentres(bp[sender][state]) },
            { label: 'PD', colour: COLOURS.blue, mark: 'line', points: binSteps(pd[sender][state]) },
          ],
        };
      }),
    );
    const gap = largestMessageGap(history, sender);
    const claim = `PD and BP differ by about 0.01 at most, for ${sender}s' messages`;
    return {
      name: `${sender}-messages`,
      svg: drawFigure(panels, SWEEPS_SHOWN.length),
      claims: [{ claim, holds: gap < 0.02, found: `at most ${gap.toFixed(4)} apart in a bin's share` }],
    };
  });
}
