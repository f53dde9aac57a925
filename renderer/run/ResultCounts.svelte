<script lang="ts">
  import { REPORTED_LABELS, type Reported } from '../../core/decision/calls.ts';
  import { formatCount } from '../../core/wording.ts';
  import { MOST_URGENT_FIRST } from './decisions/row-order.ts';
  import { REPORTED_LOOKS } from './looks.ts';

  interface Props {
    reported: readonly Reported[];
    /** With `onchoose`, the counts are filters; null chooses all. */
    chosen?: Reported | null;
    onchoose?: (chosen: Reported | null) => void;
  }

  const { reported, chosen, onchoose }: Props = $props();
  const counts = $derived.by(() => {
    const tally = MOST_URGENT_FIRST.map(() => 0);
    for (const result of reported) tally[MOST_URGENT_FIRST.indexOf(result)]++;
    return MOST_URGENT_FIRST.map((result, index) => [result, tally[index]] as const);
  });
</script>

<div class="row" role="group" aria-label={onchoose ? 'Show only' : 'Results'}>
  {#each counts.filter(([result, count]) => count > 0 || result === chosen) as [result, count] (result)}
    {@const { icon: Icon, tone } = REPORTED_LOOKS[result]}
    {#snippet content()}
      <Icon size={14} strokeWidth={2.5} aria-hidden="true" />{formatCount(count)}
      {REPORTED_LABELS[result].toLowerCase()}
    {/snippet}
    {#if onchoose}
      <button
        class="count tone-{tone}"
        aria-pressed={result === chosen}
        onclick={() => onchoose(result === chosen ? null : result)}
      >
        {@render content()}
      </button>
    {:else}
      <span class="count tag tone-{tone}">{@render content()}</span>
    {/if}
  {/each}
</div>

<style>
  .count {
    padding: 4px 10px;
    border-color: transparent;
    border-radius: 999px;
    background: var(--tone-soft);
    color: var(--tone);
    font-size: 13.5px;
    font-weight: 620;
  }

  .count:hover {
    border-color: var(--tone);
  }

  .count[aria-pressed='true'] {
    background: var(--tone);
    color: var(--surface);
  }
</style>
