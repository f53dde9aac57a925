<script lang="ts">
  /** Chooses one of several plates, racks or rounds by its place in `names`. */
  let { label, names, index = $bindable() }: { label: string; names: string[]; index: number } = $props();
</script>

{#if names.length > 1}
  <select aria-label={label} bind:value={index}>
    {#each names as name, value (value)}<option {value}>{name}</option>{/each}
  </select>
{/if}
