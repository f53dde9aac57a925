<script lang="ts">
  /** Chooses one of several plates, racks, rounds or pathogens by its place in `names`. With only one, it shows nothing. */
  let { label, names, index = $bindable() }: { label: string; names: string[]; index: number } = $props();
</script>

{#if names.length > 1}
  <select aria-label={label} bind:value={index}>
    {#each names as name, value (value)}<option {value}>{name}</option>{/each}
  </select>
{/if}

<style>
  select {
    max-width: 220px;
  }
</style>
