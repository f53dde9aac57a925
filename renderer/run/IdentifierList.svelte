<script lang="ts">
  import { formatCount } from '../../core/wording.ts';

  const { ids }: { ids: string[] } = $props();
  const MOST_SHOWN = 64;
</script>

<ul class="plain-list row">
  {#each ids.slice(0, MOST_SHOWN) as id (id)}<li class="tag identifier">{id}</li>{/each}
  {#if ids.length > MOST_SHOWN}<li class="muted small">and {formatCount(ids.length - MOST_SHOWN)} more</li>{/if}
</ul>

<style>
  ul {
    gap: 4px;
  }

  .tag {
    font-weight: 500;
    white-space: normal;
  }
</style>
