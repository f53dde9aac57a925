import { fail, ok, type Result } from '../../../core/result.ts';
import { applyEdit } from '../../../core/run/edits.ts';
import type { RunContent, RunEdit } from '../../../core/run/run.ts';

function misfit({ specimens, design, poolRounds, pipetted }: RunContent): string | null {
  if (poolRounds.length !== (design?.poolIds.length ?? 0)) return 'each pool needs a round';
  if (!poolRounds.every((round, pool) => round === (poolRounds[pool - 1] ?? 1) || round === poolRounds[pool - 1] + 1)) {
    return 'its rounds must follow one another, from 1';
  }
  if (pipetted.some(({ round, specimen }) => specimen >= specimens.length || round > (poolRounds.at(-1) ?? 0))) {
    return 'a pipetted tube is not in the run';
  }
  if (!design) return null;
  const same =
    design.specimenCount === specimens.length && specimens.every(({ id }, at) => id === design.specimenIds[at]);
  return same ? null : "its specimens must be the design's, in the same order";
}

/** Holds content that arrives whole to the rules that it would have met, had it been entered edit by edit. */
export function checkContent(content: RunContent): Result<null> {
  const fault = misfit(content);
  if (fault) return fail('BAD_RUN', `The run is not valid: ${fault}.`);
  const { specimens, readings, deviations, overrides, acknowledgements } = content;
  const edits: RunEdit[] = [
    { kind: 'settings', settings: {} },
    { kind: 'set-specimens', specimens },
    ...(readings.length > 0 ? [{ kind: 'import-readings', readings, mode: 'replace' } as const] : []),
    ...deviations.map((deviation) => ({ kind: 'set-deviation', deviation, present: true }) as const),
    ...overrides.map((override) => ({ kind: 'override', override }) as const),
    ...acknowledgements.map(({ pathogen, pool }) => ({ kind: 'acknowledge', pathogen, pool }) as const),
  ];
  for (const edit of edits) {
    const applied = applyEdit(content, edit, '');
    if (!applied.ok) return applied;
  }
  return ok(null);
}
