<script lang="ts">
  import { untrack } from 'svelte';
  import type { Problem } from '../../../core/result.ts';
  import type { Deviation } from '../../../core/run/run.ts';
  import Dialog from '../../shared/Dialog.svelte';
  import Problems from '../../shared/Problems.svelte';
  import { getSession } from '../session.svelte.ts';
  import type { PipettingGuide } from './guide.svelte.ts';

  const { guide, onclose }: { guide: PipettingGuide; onclose: () => void } = $props();
  const session = getSession();
  const { specimens, poolRounds } = $derived(session.content);
  let id: string = $state(untrack(() => specimens[guide.done.at(-1) ?? -1]?.id ?? ''));
  let missed: number[] = $state([]);
  let extra: number | undefined = $state();
  let problems: Problem[] = $state.raw([]);
  const specimen = $derived(session.specimenNumbers.get(id.trim()));
  const ownPools = $derived(specimen === undefined ? [] : guide.poolsFor(specimen));
  const otherPools = $derived(
    [...poolRounds.keys()].filter((pool) => poolRounds[pool] === guide.round && !ownPools.includes(pool)),
  );
  const slips: Deviation[] = $derived(
    specimen === undefined
      ? []
      : [
          ...ownPools
            .filter((pool) => missed.includes(pool))
            .map((pool) => ({ kind: 'missed' as const, specimen, pool })),
          ...otherPools.filter((pool) => pool === extra).map((pool) => ({ kind: 'extra' as const, specimen, pool })),
        ],
  );

  async function record(): Promise<void> {
    for (const deviation of slips) {
      problems = await session.tryEdit({ kind: 'set-deviation', deviation, present: true });
      if (problems.length > 0) return;
    }
    onclose();
  }
</script>

<Dialog
  title="Record a missed or wrong transfer"
  action="Record"
  disabled={slips.length === 0}
  onsubmit={record}
  {onclose}
>
  <label class="field">
    <span>Specimen</span>
    <input class="identifier" autocomplete="off" data-select bind:value={id} />
  </label>
  {#if specimen === undefined}
    <p class="muted">{id.trim() ? `${id} is not in this run.` : 'Scan or type the identifier of its tube.'}</p>
  {:else}
    <fieldset>
      <legend>It did not go into</legend>
      {#each ownPools as pool (pool)}
        <label class="check">
          <input type="checkbox" value={pool} bind:group={missed} />{session.wellsOf(pool)}, pool {session.poolIdOf(
            pool,
          )}
        </label>
      {/each}
    </fieldset>
    <label class="field">
      <span>It went by mistake into</span>
      <select bind:value={extra}>
        <option value={undefined}>No other well</option>
        {#each otherPools as pool (pool)}<option value={pool}>
            {session.wellsOf(pool)}, pool {session.poolIdOf(pool)}
          </option>{/each}
      </select>
    </label>
  {/if}
  <Problems {problems} />
</Dialog>
