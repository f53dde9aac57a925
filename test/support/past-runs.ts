import { nameDesign } from '../../core/design/design.ts';
import { randomDesign } from '../../core/design/random-design.ts';
import { seededRandom } from '../../core/random.ts';
import { DEFAULT_ASSAY } from '../../core/run/assay.ts';
import { newRunContent, type RunContent } from '../../core/run/run.ts';
import { drawOutcomes } from '../core/inference/simulated.ts';

/** The truth behind `pastRun`: its assay is less specific than the standard profile says. */
export const PAST = { sensitivity: 0.95, specificity: 0.9, prevalence: { Clinic: 0.01, 'Ward 7': 0.09 } };

/** A run of the standard assay: 200 specimens from two sites, in 100 pools. */
export function pastRun(seed: number): RunContent {
  const random = seededRandom(seed);
  const design = nameDesign(randomDesign(200, 100, 4, random));
  const sites = design.specimenIds.map((_, specimen) => (specimen % 2 ? 'Clinic' : ('Ward 7' as const)));
  const truth = sites.map((site) => random() < PAST.prevalence[site]);
  const blank = newRunContent(`Week ${seed}`, DEFAULT_ASSAY);
  return {
    ...blank,
    settings: { ...blank.settings, method: 'bp' },
    specimens: design.specimenIds.map((id, specimen) => ({ id, prior: null, fields: { Site: sites[specimen] } })),
    design,
    poolRounds: design.poolIds.map(() => 1),
    readings: drawOutcomes(design, truth, PAST, random).map((reading) => ({ ...reading, pathogen: 'Target' })),
  };
}
