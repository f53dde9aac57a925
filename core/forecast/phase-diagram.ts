import { checkModel } from '../inference/check-model.ts';
import type { TestAccuracy } from '../inference/model.ts';
import type { ReportProgress } from '../progress.ts';
import { fail, ok, type Result } from '../result.ts';
import { checkShape, type DesignShape } from './design-shape.ts';
import { beatsAssay, isVerdictSure, marginOver } from './rates.ts';
import { refinements } from './refine.ts';

export interface PhaseDiagramInput extends DesignShape {
  prevalence: number;
  /** The cells along each axis. Their centres evenly cover `lowest` to 1. */
  gridSize: number;
  /** The least sensitivity and specificity shown: by default 0.5, which is chance. */
  lowest?: number;
}

export interface PhaseCell extends TestAccuracy {
  /** Whether pooling beats individual testing with this assay. */
  effective: boolean;
  /** How far the ROC curve passes above the assay's point, worked out only as finely as its sign needs. */
  margin: number;
}

export const MAX_GRID_SIZE = 201;

function marginAt({ prevalence, ...shape }: PhaseDiagramInput, accuracy: TestAccuracy): number {
  let margin = -Infinity;
  for (const { evidence } of refinements(shape, { prevalence, ...accuracy })) {
    const coarser = margin;
    margin = marginOver(evidence, accuracy);
    if (isVerdictSure(margin, coarser)) break;
  }
  return margin;
}

/** Where pooling beats individual testing, row by row of rising sensitivity, each of rising specificity. */
export function phaseDiagram(input: PhaseDiagramInput, onProgress?: ReportProgress): Result<PhaseCell[]> {
  const { gridSize, prevalence, lowest = 0.5 } = input;
  for (const checked of [checkModel({ prevalence, sensitivity: 1, specificity: 1 }), checkShape(input)]) {
    if (!checked.ok) return checked;
  }
  if (!Number.isInteger(gridSize) || gridSize < 1 || gridSize > MAX_GRID_SIZE) {
    return fail('BAD_GRID', `A phase diagram has from 1 to ${MAX_GRID_SIZE} cells along each axis, not ${gridSize}.`);
  }
  if (!(lowest >= 0.5 && lowest < 1)) return fail('BAD_GRID', 'A phase diagram must start from 50% to below 100%.');
  const centres = Array.from({ length: gridSize }, (_, index) => lowest + ((1 - lowest) * (index + 0.5)) / gridSize);
  const cells: PhaseCell[] = [];
  for (const sensitivity of centres) {
    for (const specificity of centres) {
      const margin = marginAt(input, { sensitivity, specificity });
      cells.push({ sensitivity, specificity, effective: beatsAssay(margin), margin });
    }
    onProgress?.({ fraction: cells.length / gridSize ** 2, stage: 'Working out the phase diagram' });
  }
  return ok(cells);
}
