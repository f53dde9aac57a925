<script lang="ts">
  /** Chooses one of several plates or racks by its place in `names`. */
  let { label, names, index = $bindable() }: { label: string; names: string[]; index: number } = $props();
  const MOST_BUTTONS = 4;
</script>

{#if names.length > MOST_BUTTONS}
  <select aria-label={label} bind:value={index}>
    {#each names as name, value (value)}<option {value}>{name}</option>{/each}
  </select>
{:else if names.length > 1}
  {#each names as name, value (value)}
    <button type="button" class="compact" aria-pressed={value === index} onclick={() => (index = value)}>{name}</button>
  {/each}
{/if}
