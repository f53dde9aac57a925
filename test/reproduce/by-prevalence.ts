/** The figures that set population dynamics (PD) beside belief propagation (BP), against prevalence. */
import { operatingPoint, ruleAtCutoff } from '../../core/forecast/rates.ts';
import { mean } from '../../core/probability.ts';
import { decodedScores, youdenIndexAt } from '../core/forecast/decoded-runs.ts';
import { figuresOfSamples } from '../core/forecast/sampled-population.ts';
import { largestGap, multiples, paperSetting, theoryOf, type Figure } from './figure.ts';
import { COLOURS, drawFigure, type Axis, type Panel, type Point, type Series } from './plot.ts';

const SPECIMENS = 1000;
const SAMPLES = 100;
const PREVALENCES = multiples(0.01, 20);
const CUTOFFS = multiples(0.002, 250);
const PREVALENCE_AXIS: Axis = { title: 'Prevalence', ticks: [0, ...multiples(0.05, 4)] };
const { sensitivity: ASSAY_TPR } = paperSetting(0);
const ASSAY_FPR = 0.1;

const bestCutoff = (indexAt: (cutoff: number) => number) => {
  const indexes = CUTOFFS.map(indexAt);
  return CUTOFFS[indexes.indexOf(Math.max(...indexes))];
};

function measure(prevalence: number, index: number) {
  const setting = paperSetting(prevalence);
  const pd = theoryOf(setting);
  const runs = multiples(1, SAMPLES).map((sample) => decodedScores(setting, SPECIMENS, SAMPLES * index + sample));
  const all = (state: 'positives' | 'negatives') => Float64Array.from(runs.flatMap((run) => [...run[state]]));
  const scores = { positives: all('positives'), negatives: all('negatives') };
  const bpCutoff = bestCutoff((cutoff) => youdenIndexAt(scores, prevalence, cutoff));
  const pdCutoff = bestCutoff((cutoff) => {
    const { tpr, fpr } = operatingPoint(pd.evidence, prevalence, ruleAtCutoff(cutoff));
    return tpr - fpr;
  });
  return {
    pd: { ...pd, cutoff: pdCutoff },
    bp: {
      ...figuresOfSamples(scores.positives, scores.negatives, prevalence),
      auc: mean(runs.map(({ positives, negatives }) => figuresOfSamples(positives, negatives, prevalence).auc)),
      cutoff: bpCutoff,
    },
    indexLost: youdenIndexAt(scores, prevalence, bpCutoff) - youdenIndexAt(scores, prevalence, prevalence),
  };
}

type Measured = ReturnType<typeof measure>;
type Read = (figures: Measured['bp']) => number;

function pair(measured: Measured[], read: Read, rule: '' | 'Youden' | 'MPM' = '') {
  const [pd, bp] = (['pd', 'bp'] as const).map((method) => measured.map((point) => read(point[method])));
  const against = (values: number[]) => values.map((value, index): Point => [PREVALENCES[index], value]);
  const isMpm = rule === 'MPM';
  const colour = isMpm ? COLOURS.orange : COLOURS.blue;
  const series: Series[] = [
    { label: `${rule} PD`.trim(), colour, mark: 'line', points: against(pd) },
    { label: `${rule} BP`.trim(), colour, mark: isMpm ? 'squares' : 'dots', points: against(bp) },
  ];
  return { series, gap: largestGap(pd, bp) };
}

function guide(label: string, from: number, to: number): Series {
  const points: Point[] = [
    [0, from],
    [0.2, to],
  ];
  return { label, colour: COLOURS.grey, mark: 'dashes', points };
}

/** The prevalence up to which Youden's rule makes fewer errors of both kinds than the assay, by bisection. */
export function correctingLimit() {
  let [low, high] = [0.01, 0.2];
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    const { tpr, fpr } = theoryOf(paperSetting(middle)).youden;
    if (tpr > ASSAY_TPR && fpr < ASSAY_FPR) low = middle;
    else high = middle;
  }
  return low;
}

function aucAndCutoff(measured: Measured[]): Figure {
  const auc = pair(measured, (figures) => figures.auc);
  const cutoff = pair(measured, (figures) => figures.cutoff);
  const cutoffGap = largestGap(
    measured.map(({ pd }) => pd.cutoff),
    PREVALENCES,
  );
  const indexLost = Math.max(...measured.map((point) => point.indexLost));
  const panels: Panel[] = [
    { title: 'AUC', x: PREVALENCE_AXIS, y: { title: 'AUC', ticks: [0.7, 0.8, 0.9, 1] }, series: auc.series },
    {
      title: "The cutoff that maximises Youden's index",
      x: PREVALENCE_AXIS,
      y: { title: 'Cutoff', ticks: [0, ...multiples(0.05, 5)] },
      series: [...cutoff.series, guide('Cutoff = prevalence', 0, 0.2)],
    },
  ];
  return {
    name: 'auc-and-cutoff',
    svg: drawFigure(panels),
    claims: [
      { claim: 'PD and BP give the same AUC', holds: auc.gap < 0.01, found: `at most ${auc.gap.toFixed(4)} apart` },
      {
        claim: 'The best Youden cutoff is the prevalence',
        holds: cutoffGap < 0.003 && indexLost < 0.01,
        found: `PD's is within ${cutoffGap.toFixed(3)} of it; with BP, no cutoff gains more than ${indexLost.toFixed(4)}`,
      },
    ],
  };
}

function rates(measured: Measured[]): Figure {
  const [tp, fp] = (['tpr', 'fpr'] as const).map((rate) => ({
    youden: pair(measured, (figures) => figures.youden[rate], 'Youden'),
    mpm: pair(measured, (figures) => figures.mpm[rate], 'MPM'),
  }));
  const panel = (title: string, { youden, mpm }: typeof tp, alone: number, tickStep: number): Panel => ({
    title,
    x: PREVALENCE_AXIS,
    y: { title, ticks: [0, ...multiples(tickStep, 5)] },
    series: [...youden.series, ...mpm.series, guide('The assay alone', alone, alone)],
  });
  const limit = correctingLimit();
  const agreement = (rule: 'youden' | 'mpm', name: string) => ({
    claim: `PD and BP give the same rates under ${name}`,
    holds: Math.max(tp[rule].gap, fp[rule].gap) < 0.03,
    found: `at most ${tp[rule].gap.toFixed(3)} apart in TP, and ${fp[rule].gap.toFixed(3)} in FP`,
  });
  const isStricter = ({ pd: { mpm, youden } }: Measured) => mpm.tpr < youden.tpr && mpm.fpr < youden.fpr;
  return {
    name: 'rates',
    svg: drawFigure([panel('TP rate', tp, ASSAY_TPR, 0.2), panel('FP rate', fp, ASSAY_FPR, 0.1)]),
    claims: [
      {
        claim: 'Youden corrects both kinds of error below a prevalence of 0.06',
        holds: Math.abs(limit - 0.06) < 0.005,
        found: `below ${limit.toFixed(4)}`,
      },
      {
        claim: 'MPM lowers the FP rate, at the cost of the TP rate',
        holds: measured.every(isStricter),
        found: `at ${measured.filter(isStricter).length} of ${measured.length} prevalences`,
      },
      agreement('youden', 'Youden'),
      agreement('mpm', 'MPM'),
    ],
  };
}

export function againstPrevalence(): Figure[] {
  const measured = PREVALENCES.map(measure);
  return [aucAndCutoff(measured), rates(measured)];
}
