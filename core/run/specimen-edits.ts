import type { Design, Specimen } from '../design/design.ts';
import { suggestIdentifier } from '../formats/identifiers.ts';
import { MAX_SPECIMENS } from '../limits.ts';
import { fail, ok, type Result } from '../result.ts';
import { formatCount, listNames } from '../wording.ts';
import type { RunContent } from './run.ts';

const NO_POOLS = { design: null, poolRounds: [], deviations: [], pipetted: [], overrides: [], acknowledgements: [] };

function checkSpecimens(given: readonly Specimen[]): Result<Specimen[]> {
  if (given.length > MAX_SPECIMENS) {
    return fail('TOO_MANY_SPECIMENS', `A run holds at most ${formatCount(MAX_SPECIMENS)} specimens.`);
  }
  const specimens = given.map((specimen) => ({ ...specimen, id: specimen.id.trim() }));
  const rows = new Map<string, number>();
  for (const [index, { id, prior }] of specimens.entries()) {
    if (id === '') return fail('BLANK_SPECIMEN', `Specimen number ${index + 1} has no identifier.`);
    if (rows.has(id)) return fail('DUPLICATE_SPECIMEN', `${id} is already in the list, as number ${rows.get(id)}.`);
    if (prior !== null && !(prior > 0 && prior < 1)) {
      return fail('BAD_PRIOR', `The prior of ${id} must lie above 0 and below 1 (100%).`);
    }
    rows.set(id, index + 1);
  }
  return ok(specimens);
}

/** Puts a list's specimens in the design's order. Each must be in a pool, and each of the design's in the list. */
export function alignSpecimens(specimens: readonly Specimen[], design: Design): Result<Specimen[]> {
  const listed = new Map(specimens.map((specimen) => [specimen.id, specimen]));
  const aligned = design.specimenIds.flatMap((id) => listed.get(id) ?? []);
  if (aligned.length < specimens.length) {
    const pooled = new Set(design.specimenIds);
    const unpooled = specimens.map(({ id }) => id).filter((id) => !pooled.has(id));
    const hint = suggestIdentifier(unpooled[0], pooled) ?? '';
    const message = `${listNames(unpooled)} ${unpooled.length === 1 ? 'is' : 'are'} in the specimen list, but in no pool of the design. ${hint}`;
    return fail('SPECIMEN_IN_NO_POOL', message.trim(), { details: { specimen: unpooled[0] } });
  }
  if (aligned.length < design.specimenCount) {
    const unlisted = design.specimenIds.filter((id) => !listed.has(id));
    const message = `${listNames(unlisted)} ${unlisted.length === 1 ? 'is' : 'are'} in the design, but not in the specimen list.`;
    return fail('UNKNOWN_SPECIMEN', message, { details: { specimen: unlisted[0] } });
  }
  return ok(aligned);
}

/** Work at the bench belongs to the design that it followed, so that design can no longer be dropped. */
function checkPoolsUnused(content: RunContent, change: string): Result<null> {
  if (content.readings.length > 0) return fail('POOLS_IN_USE', `${change}, because the pools already have outcomes.`);
  if (content.pipetted.length > 0 || content.deviations.length > 0) {
    return fail('POOLS_IN_USE', `${change}, because pipetting has begun.`);
  }
  return ok(null);
}

export function setSpecimens(content: RunContent, given: readonly Specimen[]): Result<RunContent> {
  const checked = checkSpecimens(given);
  if (!checked.ok) return checked;
  if (!content.design) return ok({ ...content, specimens: checked.value });
  const aligned = alignSpecimens(checked.value, content.design);
  if (aligned.ok) return ok({ ...content, specimens: aligned.value });
  const unused = checkPoolsUnused(content, "The run's specimens cannot change");
  if (!unused.ok) return { ok: false, problems: [...unused.problems, ...aligned.problems] };
  return ok({ ...content, ...NO_POOLS, specimens: checked.value });
}

export function setDesign(content: RunContent, design: Design | null): Result<RunContent> {
  const unused = checkPoolsUnused(content, 'The design cannot be replaced');
  if (!unused.ok) return unused;
  if (!design) return ok({ ...content, ...NO_POOLS });
  const specimens =
    content.specimens.length > 0
      ? alignSpecimens(content.specimens, design)
      : ok(design.specimenIds.map((id): Specimen => ({ id, prior: null, fields: {} })));
  if (!specimens.ok) return specimens;
  return ok({ ...content, ...NO_POOLS, specimens: specimens.value, design, poolRounds: design.poolIds.map(() => 1) });
}
