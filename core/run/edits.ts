import { fail, ok, type Result } from '../result.ts';
import { readingsOf } from './decode-inputs.ts';
import { addOverride, changeReadings, removeOverride } from './outcome-edits.ts';
import { addRound, markPipetted, setDeviation } from './round-edits.ts';
import type { RunContent, RunEdit } from './run.ts';
import { changeSettings } from './settings-edits.ts';
import { setDesign, setSpecimens } from './specimen-edits.ts';

interface Reference {
  specimen?: number;
  pool?: number;
  pathogen?: string;
}

function referencesOf(edit: RunEdit): readonly Reference[] {
  if (edit.kind === 'import-readings') return edit.readings;
  if (edit.kind === 'fill-unread') return edit.pools.map((pool) => ({ pool, pathogen: edit.pathogen }));
  if (edit.kind === 'set-deviation') return [edit.deviation];
  if (edit.kind === 'override') return [edit.override];
  return 'specimen' in edit || 'pool' in edit ? [edit] : [];
}

function checkReferences(content: RunContent, edit: RunEdit): Result<null> {
  const { specimens, poolRounds, settings } = content;
  for (const { specimen, pool, pathogen } of referencesOf(edit)) {
    if (specimen !== undefined && !(specimen in specimens)) {
      return fail('UNKNOWN_SPECIMEN', `The run has no specimen number ${specimen + 1}.`);
    }
    if (pool !== undefined && !(pool in poolRounds))
      return fail('UNKNOWN_POOL', `The run has no pool number ${pool + 1}.`);
    if (pathogen !== undefined && !settings.assay.pathogens.some(({ name }) => name === pathogen)) {
      return fail('UNKNOWN_PATHOGEN', `The run's assay does not test for ${pathogen}.`);
    }
  }
  return ok(null);
}

/** The run after one edit. The run before it is left as it was. */
export function applyEdit(content: RunContent, edit: RunEdit, operator: string): Result<RunContent> {
  const references = checkReferences(content, edit);
  if (!references.ok) return references;
  const { specimens } = content;
  switch (edit.kind) {
    case 'rename':
      return edit.name.trim() ? ok({ ...content, name: edit.name.trim() }) : fail('BLANK_NAME', 'A run needs a name.');
    case 'settings':
      return changeSettings(content, edit.settings);
    case 'set-specimens':
      return setSpecimens(content, edit.specimens);
    case 'add-specimens':
      return setSpecimens(content, [...specimens, ...edit.specimens]);
    case 'remove-specimen':
      return setSpecimens(content, specimens.toSpliced(edit.specimen, 1));
    case 'set-prior':
      return setSpecimens(content, specimens.with(edit.specimen, { ...specimens[edit.specimen], prior: edit.prior }));
    case 'set-design':
      return setDesign(content, edit.design);
    case 'add-round':
      return addRound(content, edit.pools);
    case 'set-outcomes': {
      const { pathogen, pool } = edit;
      const readings = edit.readings.map((reading) => ({ ...reading, pathogen, pool }));
      return changeReadings(content, [{ pathogen, pool }], readings, 'replace');
    }
    case 'fill-unread': {
      const { pathogen, outcome } = edit;
      const read = new Set(readingsOf(content, pathogen).map(({ pool }) => pool));
      const unread = [...new Set(edit.pools)].filter((pool) => !read.has(pool));
      const readings = unread.map((pool) => ({ pathogen, pool, outcome, ct: null }));
      return changeReadings(content, readings, readings, 'add');
    }
    case 'import-readings':
      return changeReadings(content, edit.readings, edit.readings, edit.mode);
    case 'mark-pipetted':
      return markPipetted(content, edit.round, edit.specimen, edit.done);
    case 'set-deviation':
      return setDeviation(content, edit.deviation, edit.present);
    case 'override':
      return addOverride(content, { ...edit.override, operator });
    case 'remove-override':
      return ok(removeOverride(content, edit.pathogen, edit.specimen));
    case 'acknowledge': {
      const { pathogen, pool } = edit;
      const others = content.acknowledgements.filter((other) => other.pathogen !== pathogen || other.pool !== pool);
      return ok({ ...content, acknowledgements: [...others, { pathogen, pool, operator }] });
    }
  }
}
