<script lang="ts">
  import { unacknowledgedPools } from '../../../core/run/results.ts';
  import type { PathogenResult } from '../../../core/run/run.ts';
  import { listNames } from '../../../core/wording.ts';
  import Notice from '../../shared/Notice.svelte';
  import { linkTo } from '../../shared/route.svelte.ts';
  import { getSession } from '../session.svelte.ts';

  const { result }: { result: PathogenResult } = $props();
  const session = getSession();
  const UNEXPLAINED = 'UNEXPLAINED_POSITIVE_POOL';
  const open = $derived(unacknowledgedPools(session.content, result));
  const namesOf = (pools: number[]): string => listNames(pools.map((pool) => session.poolIdOf(pool)));

  async function acknowledge(): Promise<void> {
    const { pathogen } = result;
    for (const pool of open) if (!(await session.edit({ kind: 'acknowledge', pathogen, pool }))) return;
  }
</script>

{#if !result.decoding.converged}
  <Notice kind="problem">
    <strong>The calculation did not converge.</strong> These results may be wrong, and cannot be signed. Choose another method
    in the run's settings, or test more pools.
  </Notice>
{/if}
{#each result.warnings as { code, message }, index (index)}
  {#if code !== UNEXPLAINED}
    <Notice kind="warning">{message}</Notice>
  {:else if open.length > 0}
    <Notice kind="problem">
      {message}
      {#snippet actions()}
        <a class="button" href={linkTo('run', session.run.id, 'retests')}>Repeat</a>
        <button onclick={acknowledge}>Acknowledge</button>
      {/snippet}
    </Notice>
  {:else}
    <Notice>
      Acknowledged as positive although no flagged specimen explains it: {namesOf(result.unexplainedPools)}.
    </Notice>
  {/if}
{/each}
