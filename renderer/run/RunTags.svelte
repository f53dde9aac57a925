<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import type { Run } from '../../main/service/api/runs.ts';

  const { run }: { run: Run } = $props();
</script>

{#if run.content.simulated}<span class="tag tone-doubt">Simulated: not real specimens</span>{/if}
{#if run.locked}
  <span class="tag tone-accent"><Lock size={12} aria-hidden="true" />Signed and locked</span>
{:else if run.amendmentReason !== null}
  <span class="tag tone-pending">Being amended</span>
{/if}
