<script lang="ts">
  import { needsTest, unacknowledgedPools } from '../../core/run/results.ts';
  import { lastRoundOf } from '../../core/run/round-edits.ts';
  import { counted } from '../../core/wording.ts';
  import Notice from '../shared/Notice.svelte';
  import { getSession } from './session.svelte.ts';

  /** A step shows one pathogen at a time. This says what waits under the others. */
  const session = getSession();

  function waitingOf(index: number): string | null {
    const { content, results, unread } = session;
    const lastRound = lastRoundOf(content);
    const unreadCount = unread[index].filter((pool) => content.poolRounds[pool] === lastRound).length;
    if (unreadCount > 0) return `${counted(unreadCount, 'pool is', 'pools are')} not read`;
    const result = results.at(index);
    if (!result) return null;
    if (unacknowledgedPools(content, result).length > 0) return 'a positive pool is not explained';
    const pendingCount = result.reported.filter(needsTest).length;
    return pendingCount > 0 ? `${counted(pendingCount, 'specimen has', 'specimens have')} no final result` : null;
  }
</script>

{#each session.pathogens as name, index (name)}
  {@const waiting = name !== session.pathogen && waitingOf(index)}
  {#if waiting}
    <Notice>
      This is <strong>{session.pathogen}</strong>. For {name}, {waiting}.
      {#snippet actions()}
        <button class="compact" aria-label="Switch to {name}" onclick={() => (session.pathogenIndex = index)}>
          Switch
        </button>
      {/snippet}
    </Notice>
  {/if}
{/each}
