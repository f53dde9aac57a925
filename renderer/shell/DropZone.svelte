<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { handlerOf } from '../shared/commands.ts';
  import { loadFile } from '../shared/files.ts';

  let hovering: boolean = $state(false);

  function hover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hovering = true;
  }

  async function drop(event: DragEvent): Promise<void> {
    hovering = false;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    const files = (await Promise.all([...event.dataTransfer.files].map(loadFile))).filter((file) => file !== null);
    if (files.length > 0) handlerOf('drop')?.(files);
  }
</script>

<svelte:window ondragover={hover} ondragleave={({ relatedTarget }) => (hovering &&= !!relatedTarget)} ondrop={drop} />

{#if hovering}
  <div class="stack tight" role="status">
    <FileUp size={40} aria-hidden="true" />
    <strong>Drop specimen lists, rack scans, designs or results</strong>
  </div>
{/if}

<style>
  div {
    position: fixed;
    inset: 12px;
    z-index: 10;
    align-items: center;
    justify-content: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
    color: var(--accent);
    font-size: 18px;
    pointer-events: none;
  }
</style>
