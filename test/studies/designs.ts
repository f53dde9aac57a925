/**
 * What the optimiser is worth. Prints how many seeds reach the least sharing at awkward sizes, and exits 1 unless all
 * do; then decodes simulated plates with a random design, an optimised one, and one that was told the priors.
 */
import { nameDesign } from '../../core/design/design.ts';
import { generateDesign } from '../../core/design/generate.ts';
import { designQuality } from '../../core/design/quality.ts';
import type { DesignRequest } from '../../core/design/request.ts';
import { decode } from '../../core/inference/decode.ts';
import { MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../core/limits.ts';
import { seededRandom } from '../../core/random.ts';
import { membersByPool, request } from '../core/design/requests.ts';
import { valueOf } from '../support/results.ts';

const SEEDS = 100;
const PLATES = 2000;
const ASSAY = { sensitivity: 0.95, specificity: 0.99 };

/** Specimens, pools, overlap, and the most pools that two may share. */
const AWKWARD = [
  [91, 31, 3, 1],
  [377, 47, 4, 2],
  [384, 48, 6, 2],
  [384, 60, 3, 1],
] as const;

for (const [specimens, pools, overlap, shared] of AWKWARD) {
  const reached = Array.from({ length: SEEDS }, (_, seed) =>
    designQuality(valueOf(generateDesign(request(specimens, pools, overlap, { seed }))).graph),
  ).filter((quality) => quality.mostSharedPools! <= shared && quality.largestPool - quality.smallestPool <= 1).length;
  if (reached < SEEDS) process.exitCode = 1;
  console.log(
    `${specimens} × ${pools}, overlap ${overlap}: even, sharing at most ${shared}, for ${reached} of ${SEEDS} seeds`,
  );
}

const largest = designQuality(
  valueOf(generateDesign(request(MAX_SPECIMENS, 200_000, MAX_MEMBERSHIPS / MAX_SPECIMENS))).graph,
);
if (largest.smallestPool !== 50 || largest.largestPool !== 50) process.exitCode = 1;
console.log(`At the limits of a run, pools hold ${largest.smallestPool} to ${largest.largestPool}`);

/** The wrong calls that Youden's rule expects on a plate. Every design meets the same positives. */
function wrongCalls(wish: DesignRequest, priors: Float64Array) {
  const model = { ...ASSAY, prevalence: priors.reduce((sum, prior) => sum + prior) / priors.length };
  const graphs = Array.from({ length: 10 }, (_, seed) => valueOf(generateDesign({ ...wish, seed })).graph);
  const wrong = { missed: 0, falseAlarms: 0 };
  for (let plate = 0; plate < PLATES; plate++) {
    const random = seededRandom(plate);
    const positive = Array.from(priors, (prior) => random() < prior);
    const graph = graphs[plate % graphs.length];
    const readings = membersByPool(graph).map((members, pool) => {
      const chance = members.some((specimen) => positive[specimen]) ? ASSAY.sensitivity : 1 - ASSAY.specificity;
      return { pool, outcome: random() < chance ? ('positive' as const) : ('negative' as const), ct: null };
    });
    const input = { design: nameDesign(graph), readings, model, priors, seed: 1, learn: false };
    valueOf(decode({ ...input, method: 'bp' })).posterior.forEach((posterior) => {
      if (posterior > model.prevalence) wrong.falseAlarms += (1 - posterior) / PLATES;
      else wrong.missed += posterior / PLATES;
    });
  }
  return `${wrong.missed.toFixed(2)} missed, ${wrong.falseAlarms.toFixed(1)} false alarms`;
}

const twoGroups = Float64Array.from({ length: 384 }, (_, specimen) => (specimen % 11 === 0 ? 0.1 : 0.005));
for (const [pools, overlap] of [
  [96, 4],
  [64, 3],
  [48, 2],
  [48, 1],
]) {
  console.log(`384 × ${pools}, overlap ${overlap}; every eleventh prior is 10%, the rest 0.5%`);
  console.log('  random           ', wrongCalls(request(384, pools, overlap, { family: 'random' }), twoGroups));
  console.log('  auto             ', wrongCalls(request(384, pools, overlap), twoGroups));
  console.log('  auto, with priors', wrongCalls(request(384, pools, overlap, { priors: twoGroups }), twoGroups));
}
