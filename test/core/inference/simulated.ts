/** Simulated runs, written apart from the decoder's own likelihoods so that they can judge it. */
import { listPools, nameDesign, type Design } from '../../../core/design/design.ts';
import { randomDesign } from '../../../core/design/random-design.ts';
import type { DecodeInput, Model, Reading } from '../../../core/inference/model.ts';
import { randomNormal, seededRandom, type Random } from '../../../core/random.ts';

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
  const { mean, spread, noise, limit } = QPCR.ct;
  const ownCts = truth.map((positive) => (positive ? mean + spread * randomNormal(random) : Infinity));
  const readings = listPools(design).map((members, pool) => {
    const load = members.reduce((sum, member) => sum + 2 ** -ownCts[member], 0) / members.length;
    const ct = -Math.log2(load) + noise * randomNormal(random);
    if (ct < limit) return readingOf(pool, random() < QPCR.sensitivity, ct);
    return readingOf(pool, random() > QPCR.specificity, limit - 8 * random());
  });
  const model = { ...QPCR, prevalence: shape.prevalence };
  return { input: { design, readings, model, method: 'auto', seed } as DecodeInput, truth, ownCts };
}
