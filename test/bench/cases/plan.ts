import { plan } from '../../../core/forecast/planning/plan.ts';
import type { PartialPlan } from '../../../core/forecast/planning/compare.ts';
import { valueOf } from '../../support/results.ts';
import type { Baseline, Measurement } from '../measurement.ts';

const SETTINGS = [
  { prevalence: 0.01, confirmation: 'required' },
  { prevalence: 0.02, confirmation: 'none' },
] as const;

/** The classic schemes come at once. First results are counted from when a design of Poolwise's own is among them. */
function timePlan({ prevalence, confirmation }: (typeof SETTINGS)[number]) {
  const model = { prevalence, sensitivity: 0.95, specificity: 0.99 };
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  let first: number | undefined;
  valueOf(
    plan({ specimenCount: 384, model, confirmation, maxPoolSize: 48, seed: 1 }, ({ partial }) => {
      if ((partial as PartialPlan | undefined)?.options.some(({ kind }) => kind === 'poolwise')) first ??= elapsed();
    }),
  );
  return { first: first ?? elapsed(), whole: elapsed() };
}

export async function measure(baseline: Baseline): Promise<Measurement[]> {
  const times = SETTINGS.map(timePlan);
  const pdSeconds = baseline.pdSeconds();
  const slowest = (name: string, part: 'first' | 'whole', limit: number): Measurement => {
    const seconds = Math.max(...times.map((time) => time[part]));
    return { name, ratio: seconds / pdSeconds, limit, detail: `${seconds.toFixed(2)} s ÷ ${pdSeconds.toFixed(2)} s` };
  };
  return [
    slowest('Plan for 384 specimens ÷ baseline pd', 'whole', 30),
    slowest('Its first results ÷ baseline pd', 'first', 1),
  ];
}
