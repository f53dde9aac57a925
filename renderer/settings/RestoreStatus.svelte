<script lang="ts">
  import Problems from '../shared/Problems.svelte';
  import type { Restoring } from './restoring.svelte.ts';

  const { restoring }: { restoring: Restoring } = $props();
</script>

{#if restoring.running}
  <div class="row" role="status">
    <span class="muted small">Checking and restoring the backup. This cannot be cancelled.</span>
    <progress class="grow" aria-label="Restoring"></progress>
  </div>
{:else}
  <Problems problems={restoring.problems} />
{/if}
