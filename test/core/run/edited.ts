import { decode } from '../../../core/inference/decode.ts';
import { decodeInputsOf } from '../../../core/run/decode-inputs.ts';
import { applyEdit } from '../../../core/run/edits.ts';
import { resultsOf } from '../../../core/run/results.ts';
import type { Deviation, Override, RunContent, RunEdit } from '../../../core/run/run.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { gridContent } from '../../support/workbench.ts';

/** Nine specimens in rows P01 to P03 and columns P04 to P06. P01 and P04 are positive, and share S001. */
export const READ = gridContent('Monday');
export const UNREAD: RunContent = { ...READ, readings: [] };

export function edited(content: RunContent, ...edits: RunEdit[]) {
  return edits.reduce((run, edit) => valueOf(applyEdit(run, edit, 'Operator A')), content);
}

export const refusal = (content: RunContent, edit: RunEdit) => problemOf(applyEdit(content, edit, 'Operator A'));

export function decoded(content: RunContent) {
  const decodings = valueOf(decodeInputsOf(content)).map((input) => valueOf(decode(input)));
  return resultsOf(content, decodings);
}

export function slip(kind: Deviation['kind'], specimen: number, pool: number, present = true): RunEdit {
  return { kind: 'set-deviation', deviation: { kind, specimen, pool }, present };
}

export function override(specimen: number, reported: Override['reported'], reason = 'Seen on the curve'): RunEdit {
  return { kind: 'override', override: { pathogen: 'Target', specimen, reported, reason } };
}

export function testFor(...names: string[]): RunEdit {
  const { assay } = READ.settings;
  const pathogens = names.map((name) => ({ ...assay.pathogens[0], name }));
  return { kind: 'settings', settings: { assay: { ...assay, pathogens } } };
}

export const alone = (specimenId: string): RunEdit => ({
  kind: 'add-round',
  pools: [{ id: `Alone ${specimenId}`, specimenIds: [specimenId] }],
});
