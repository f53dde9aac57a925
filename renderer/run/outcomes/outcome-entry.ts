import { counted } from '../../../core/wording.ts';
import { confirmation } from '../../shared/confirmation.svelte.ts';
import { call } from '../../shared/service.svelte.ts';
import { toasts } from '../../shared/toasts.svelte.ts';
import type { RunSession } from '../session.svelte.ts';
import type { Mark } from './mark-keys.ts';

/** Gives a pool one outcome. A pool that already has it keeps its Ct values and replicates. */
export async function markPool(session: RunSession, pool: number, mark: Mark): Promise<void> {
  const { pathogen } = session;
  const problems = await session.change(async (version) => {
    const before = session.content.readings.filter((reading) => reading.pool === pool && reading.pathogen === pathogen);
    const unchanged = before.length > 0 ? before.every(({ outcome }) => outcome === mark) : mark === null;
    if (unchanged) return { ok: true, value: session.run };
    const readings = mark ? [{ outcome: mark, ct: null }] : [];
    return call('editRun', { ...version, edit: { kind: 'set-outcomes', pathogen, pool, readings } });
  });
  toasts.problems(problems);
}

/** Missing is never negative, so the user must say that these pools were read. */
export async function markUnreadNegative(session: RunSession, pools: number[]): Promise<void> {
  await session.settled();
  const unread = pools.filter((pool) => !session.poolReadings.has(pool));
  const confirmed = await confirmation.ask({
    title: `Mark ${counted(unread.length, 'pool')} negative${session.forPathogen()}?`,
    message:
      'Do this only if each was tested, was valid and was negative. A pool that was not read should stay unread.',
    action: 'Mark negative',
  });
  if (confirmed)
    await session.edit({ kind: 'fill-unread', pathogen: session.pathogen, pools: unread, outcome: 'negative' });
}
