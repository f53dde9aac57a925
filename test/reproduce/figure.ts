import { forecast } from '../../core/forecast/forecast.ts';
import type { Setting } from '../core/forecast/sampled-population.ts';
import { valueOf } from '../support/results.ts';
import type { Axis, Point } from './plot.ts';

export interface Claim {
  claim: string;
  holds: boolean;
  /** The figures behind `holds`. */
  found: string;
}

export interface Figure {
  /** Of its file, after "paper-". */
  name: string;
  svg: string;
  claims: Claim[];
}

/** The paper's K = 10 and α = 0.5, and the assay of most of its figures. */
export function paperSetting(prevalence: number, sensitivity: number = 0.95, fpr: number = 0.1): Setting {
  return { prevalence, sensitivity, specificity: 1 - fpr, poolSize: 10, overlap: 5 };
}

export function theoryOf({ poolSize, overlap, ...model }: Setting, targetError?: number) {
  return valueOf(forecast({ poolSize, overlap, model, rule: { kind: 'youden' }, targetError }));
}

/** `step`, twice `step`, and so on. */
export function multiples(step: number, count: number) {
  return Array.from({ length: count }, (_, index) => Number(((index + 1) * step).toPrecision(12)));
}

export const BIN_COUNT = 50;
export const INNER_EDGES = multiples(1 / BIN_COUNT, BIN_COUNT - 1);
export const SHARE_AXIS: Axis = {
  title: 'Share in the bin',
  ticks: [1e-5, 1e-4, 1e-3, 0.01, 0.1, 1],
  logarithmic: true,
};

export function binCentres(shares: number[]) {
  return shares.map((share, bin): Point => [(bin + 0.5) / BIN_COUNT, share]);
}

export function binSteps(shares: number[]) {
  return shares.flatMap((share, bin) => [bin, bin + 1].map((edge): Point => [edge / BIN_COUNT, share]));
}

export function largestGap(first: number[], second: number[]) {
  return Math.max(...first.map((value, index) => Math.abs(value - second[index])));
}
