/** Simulated runs, written apart from the decoder's own likelihoods so that they can judge it. */
import { listPools, nameDesign, poolSizeOf, type Design } from '../../../core/design/design.ts';
import { randomDesign } from '../../../core/design/random-design.ts';
import { infer } from '../../../core/inference/infer.ts';
import type { DecodeInput, Model, Reading } from '../../../core/inference/model.ts';
import { sensitivityAt } from '../../../core/inference/pool-sensitivity.ts';
import { withoutCt } from '../../../core/inference/solve-ct.ts';
import { mean } from '../../../core/probability.ts';
import { randomNormal, seededRandom, type Random } from '../../../core/random.ts';
import { valueOf } from '../../support/results.ts';

export interface Shape {
  specimens: number;
  pools: number;
  overlap: number;
  prevalence: number;
}

export const QPCR_SHAPES: Shape[] = [
  { specimens: 96, pools: 24, overlap: 3, prevalence: 0.04 },
  { specimens: 384, pools: 48, overlap: 4, prevalence: 0.02 },
];

/** 2% of wells drop out, and 1% amplify by themselves. */
export const QPCR = { sensitivity: 0.98, specificity: 0.99, ct: { mean: 26, spread: 4, noise: 0.5, limit: 38 } };

export function shapeName({ specimens, pools, overlap, prevalence }: Shape) {
  return `${specimens} × ${pools}, overlap ${overlap}, ${+(100 * prevalence).toFixed(1)}%`;
}

function drawPlate({ specimens, pools, overlap, prevalence }: Shape, random: Random) {
  const design = nameDesign(randomDesign(specimens, pools, overlap, random));
  return { design, truth: Array.from({ length: specimens }, () => random() < prevalence) };
}

function readingOf(pool: number, positive: boolean, ct: number | null = null): Reading {
  return { pool, outcome: positive ? 'positive' : 'negative', ct: positive ? ct : null };
}

export function drawOutcomes(design: Design, truth: boolean[], assay: Omit<Model, 'prevalence'>, random: Random) {
  return listPools(design).map((members, pool) =>
    readingOf(pool, random() < (members.some((member) => truth[member]) ? assay.sensitivity : 1 - assay.specificity)),
  );
}

export function simulatedRun(shape: Shape, assay: Omit<Model, 'prevalence'>, seed: number) {
  const random = seededRandom(seed, 77);
  const { design, truth } = drawPlate(shape, random);
  const readings = drawOutcomes(design, truth, assay, random);
  const model = { ...assay, prevalence: shape.prevalence };
  return { input: { design, readings, model, method: 'auto', seed } as DecodeInput, truth };
}

/** Loads add, and are diluted by the pool's size. A stray well reads anywhere in the last 8 cycles. */
export function simulatedQpcrRun(shape: Shape, seed: number) {
  const random = seededRandom(seed, 78);
  const { design, truth } = drawPlate(shape, random);
  const { spread, noise, limit } = QPCR.ct;
  const ownCts = truth.map((positive) => (positive ? QPCR.ct.mean + spread * randomNormal(random) : Infinity));
  const readings = listPools(design).map((members, pool) => {
    const load = members.reduce((sum, member) => sum + 2 ** -ownCts[member], 0) / members.length;
    const ct = -Math.log2(load) + noise * randomNormal(random);
    if (ct < limit) return readingOf(pool, random() < QPCR.sensitivity, ct);
    return readingOf(pool, random() > QPCR.specificity, limit - 8 * random());
  });
  const model = { ...QPCR, prevalence: shape.prevalence };
  return { input: { design, readings, model, method: 'auto', seed } as DecodeInput, truth, ownCts };
}

/** Posteriors close enough to count calls and fill bins, and many times faster than the default. */
export function roughPosteriors({ design, ...input }: DecodeInput, targetError = 0.05) {
  const prior = new Float64Array(design.specimenCount).fill(input.model.prevalence);
  return valueOf(infer({ ...input, graph: design, prior, targetError }));
}

export function wrongCalls(posterior: Float64Array, truth: boolean[]) {
  return truth.filter((positive, specimen) => positive !== posterior[specimen] > 0.5).length;
}

/** The same outcomes without their Ct values, under the sensitivity that dilution really leaves such pools. */
export function asYesNo(input: DecodeInput): DecodeInput {
  const { prevalence, specificity } = input.model;
  const size = poolSizeOf(input.design, 0);
  return { ...input, model: { prevalence, specificity, sensitivity: sensitivityAt(withoutCt(input.model), size) } };
}

const BIN_EDGES = [0, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 1];

/** Specimens by their posterior: how many, the mean posterior, and the share that were positive. */
export function calibration(runs: { posterior: Float64Array; truth: boolean[] }[]) {
  const specimens = runs.flatMap(({ posterior, truth }) =>
    truth.map((positive, at) => ({ positive, p: posterior[at] })),
  );
  return BIN_EDGES.slice(1).map((high, bin) => {
    const inside = specimens.filter(({ p }) => p <= high && (bin === 0 || p > BIN_EDGES[bin]));
    const given = mean(inside.map(({ p }) => p));
    const observed = mean(inside.map(({ positive }) => +positive));
    const standardError = Math.sqrt((given * (1 - given)) / inside.length);
    return { range: `${BIN_EDGES[bin]} to ${high}`, count: inside.length, given, observed, standardError };
  });
}
