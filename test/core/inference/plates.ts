import { existsSync, readFileSync } from 'node:fs';
import { graphFromPools, listPools, nameDesign, type Design, type PoolGraph } from '../../../core/design/design.ts';
import type { DecodeInput, Decoding, Model, Outcome, Reading } from '../../../core/inference/model.ts';
import { sharedPath } from '../../support/shared.ts';

export const USUAL_ASSAY = { sensitivity: 0.95, specificity: 0.98 };

/** The reference files are plain: no quotes before their last column. */
export function sharedRows(...path: string[]) {
  const lines = readFileSync(sharedPath(...path), 'utf8')
    .trim()
    .split(/\r?\n/);
  return lines.slice(1).map((line) => line.split(','));
}

export function sharedRun(folder: string, model: Model): DecodeInput {
  const memberships = sharedRows(folder, 'design.csv');
  const specimenIds = [...new Set(memberships.map(([specimen]) => specimen))];
  const poolIds = [...new Set(memberships.map(([, pool]) => pool))].sort();
  const pools = poolIds.map((id) =>
    memberships.filter((row) => row[1] === id).map((row) => specimenIds.indexOf(row[0])),
  );
  const design: Design = { ...graphFromPools(specimenIds.length, pools), specimenIds, poolIds };
  const readings = sharedRows(folder, 'results.csv').map(([pool, outcome, ct]) => ({
    pool: poolIds.indexOf(pool),
    outcome: outcome as Outcome,
    ct: ct ? Number(ct) : null,
  }));
  return { design, readings, model, method: 'auto', seed: 1 };
}

export function referencePlates() {
  return sharedRows('reference/plates/index.csv').map(([name, prevalence, sensitivity, specificity, method]) => {
    const model = { prevalence: +prevalence, sensitivity: +sensitivity, specificity: +specificity };
    const input = sharedRun(`reference/plates/${name}`, model);
    const byId = new Map(sharedRows('reference/plates', name, 'posterior.csv').map(([id, value]) => [id, +value]));
    return { name, input, exact: method === 'exact', posterior: input.design.specimenIds.map((id) => byId.get(id)!) };
  });
}

export function largestGap(a: ArrayLike<number>, b: ArrayLike<number>) {
  return Array.from(a).reduce((largest, value, index) => Math.max(largest, Math.abs(value - b[index])), 0);
}

/** Each pool's readings as letters: "+", "-", "?" for invalid, "" for unread, "+-" for replicates. */
export function smallRun(pools: number[][], outcomes: string[], model: Model, rest: Partial<DecodeInput> = {}) {
  const names: Record<string, Outcome> = { '+': 'positive', '-': 'negative', '?': 'invalid' };
  const readings = outcomes.flatMap((marks, pool) =>
    [...marks].map((mark) => ({ pool, outcome: names[mark], ct: null })),
  );
  const design = nameDesign(graphFromPools(Math.max(...pools.flat()) + 1, pools));
  return { design, readings, model, method: 'auto', seed: 1, ...rest } satisfies DecodeInput;
}

/** Bayes' rule over every pattern of positives. Null where no pattern can give the outcomes. */
export function enumerate(graph: PoolGraph, readings: Reading[], model: Model, prior: ArrayLike<number>) {
  const masks = listPools(graph).map((members) => members.reduce((mask, specimen) => mask | (1 << specimen), 0));
  const specimens = new Float64Array(graph.specimenCount);
  const pools = new Float64Array(masks.length);
  let total = 0;
  for (let pattern = 0; pattern < 2 ** graph.specimenCount; pattern++) {
    let weight = 1;
    specimens.forEach((_, specimen) => (weight *= (pattern >> specimen) & 1 ? prior[specimen] : 1 - prior[specimen]));
    for (const { pool, outcome } of readings) {
      const positive = pattern & masks[pool] ? model.sensitivity : 1 - model.specificity;
      if (outcome !== 'invalid') weight *= outcome === 'positive' ? positive : 1 - positive;
    }
    total += weight;
    specimens.forEach((_, specimen) => (specimens[specimen] += (pattern >> specimen) & 1 ? weight : 0));
    masks.forEach((mask, pool) => (pools[pool] += pattern & mask ? weight : 0));
  }
  if (total === 0) return null;
  return { posterior: specimens.map((sum) => sum / total), poolPosterior: pools.map((sum) => sum / total) };
}

/** The real runs whose positives are known, each at its own prevalence or 1%, whichever is higher. */
export function realRuns() {
  const names = sharedRows('experiments/index.csv').map(([name]) => name);
  return names
    .filter((name) => existsSync(sharedPath('experiments', name, 'truth.csv')))
    .map((name) => {
      const truth = sharedRows('experiments', name, 'truth.csv');
      const positives = truth.filter(([, status]) => status === 'positive').map(([specimen]) => specimen);
      const input = sharedRun(`experiments/${name}`, { ...USUAL_ASSAY, prevalence: 0.01 });
      input.model.prevalence = Math.max(0.01, positives.length / input.design.specimenCount);
      return { name, input, positives };
    });
}

/** Youden's rule, where all specimens have one prior. */
export function flaggedIds({ design }: DecodeInput, { log10BayesFactor }: Decoding) {
  return design.specimenIds.filter((_, specimen) => log10BayesFactor[specimen] > 0);
}
