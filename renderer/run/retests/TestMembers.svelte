<script lang="ts">
  import { formatCount, listNames } from '../../../core/wording.ts';
  import Identifier from '../Identifier.svelte';

  const { ids }: { ids: string[] } = $props();
  const names = $derived(listNames(ids, 64));
</script>

{#if ids.length === 1}
  <Identifier id={ids[0]} />
{:else}
  <span class="tag">Pool of {formatCount(ids.length)}</span>
  <span class="identifier" title={names}>{names}</span>
{/if}
