<script lang="ts" generics="Row">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  interface Props {
    rows: Row[];
    /** What one row is, as in "Add a pathogen". */
    noun: string;
    newRow: () => Row;
    least?: number;
    /** The fields of the row at an index. */
    children: Snippet<[number]>;
  }

  let { rows = $bindable(), noun, newRow, least = 0, children }: Props = $props();
  let adder: HTMLButtonElement | undefined = $state();

  function remove(index: number): void {
    rows = rows.toSpliced(index, 1);
    adder?.focus();
  }
</script>

{#each rows as row, index (row)}
  <div class="entry" role="group" aria-label="{noun} {index + 1}">
    <div class="fields grow">{@render children(index)}</div>
    {#if rows.length > least}
      <button type="button" class="quiet" aria-label="Remove {noun} {index + 1}" onclick={() => remove(index)}>
        <X size={15} aria-hidden="true" />
      </button>
    {/if}
  </div>
{/each}
<div>
  <button type="button" class="compact" bind:this={adder} onclick={() => (rows = [...rows, newRow()])}>
    <Plus size={13} aria-hidden="true" />Add a {noun}
  </button>
</div>

<style>
  .entry {
    display: flex;
    align-items: flex-start;
    gap: 6px;
  }

  .quiet {
    margin-top: 22px;
  }
</style>
