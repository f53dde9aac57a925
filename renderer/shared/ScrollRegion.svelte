<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, maxHeight, children }: { label: string; maxHeight?: string; children: Snippet } = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must take the keyboard) -->
<div role="region" aria-label={label} tabindex="0" style:max-height={maxHeight}>{@render children()}</div>

<style>
  div {
    flex: none;
    overflow: auto;
  }
</style>
