import { membersOf } from '../../core/design/design.ts';
import { lastRoundOf } from '../../core/run/round-edits.ts';
import type { RunContent } from '../../core/run/run.ts';
import { awaitsOutcomes } from '../../core/run/unread.ts';
import type { Run, RunStage } from '../../main/service/api/runs.ts';

export const STEPS = {
  specimens: 'Specimens',
  pools: 'Pools',
  pipetting: 'Pipetting',
  outcomes: 'Outcomes',
  decisions: 'Decisions',
  retests: 'Retests',
  report: 'Report',
};

export type Step = keyof typeof STEPS;
export const STEP_ORDER = Object.keys(STEPS) as Step[];

const STEP_OF_STAGE: Record<RunStage, Step> = {
  specimens: 'specimens',
  pools: 'pools',
  outcomes: 'outcomes',
  decode: 'decisions',
  retests: 'decisions',
  sign: 'decisions',
  signed: 'report',
};

/** Where a user who opens the run wants to be. */
export function openingStep({ stage, content }: Run): Step {
  const pipetting = content.pipetted.length > 0 && content.pipetted.length < content.specimens.length;
  if (stage === 'outcomes' && pipetting && content.readings.length === 0) return 'pipetting';
  return stage === 'outcomes' && lastRoundOf(content) > 1 ? 'retests' : STEP_OF_STAGE[stage];
}

/** An outcome shows that a robot, or a hand without a scanner, has pipetted the round. */
function isLastRoundPipetted(content: RunContent): boolean {
  const { design, poolRounds, readings, pipetted } = content;
  if (!design) return false;
  const lastRound = lastRoundOf(content);
  if (readings.some(({ pool }) => poolRounds[pool] === lastRound)) return true;
  const scanned = new Set(pipetted.filter(({ round }) => round === lastRound).map(({ specimen }) => specimen));
  return poolRounds.every(
    (round, pool) => round !== lastRound || membersOf(design, pool).every((specimen) => scanned.has(specimen)),
  );
}

export function isDone(step: Step, { content, decoded, stage, locked }: Run): boolean {
  switch (step) {
    case 'specimens':
      return content.specimens.length > 0;
    case 'pools':
      return content.design !== null;
    case 'pipetting':
      return isLastRoundPipetted(content);
    case 'outcomes':
      return locked || (content.readings.length > 0 && !awaitsOutcomes(content));
    case 'decisions':
      return decoded !== null;
    case 'retests':
      return stage === 'sign' || locked;
    case 'report':
      return locked;
  }
}

/** What must be done first, before a step has anything to show. */
export function prerequisiteOf(step: Step, { content }: Run): { step: Step; message: string } | null {
  const position = STEP_ORDER.indexOf(step);
  if (position > STEP_ORDER.indexOf('pools') && !content.design) {
    return content.specimens.length === 0
      ? { step: 'specimens', message: 'This run has no specimens yet. Scan, paste or import them first.' }
      : { step: 'pools', message: 'The specimens are not in pools yet. Generate or import a design first.' };
  }
  if (position > STEP_ORDER.indexOf('outcomes') && content.readings.length === 0) {
    return { step: 'outcomes', message: "No pool has an outcome yet. Enter or import the pools' outcomes first." };
  }
  return null;
}
