<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Notice from '../shared/Notice.svelte';
  import { toasts } from '../shared/toasts.svelte.ts';

  /** The top layer keeps a toast above an open dialog. */
  function raise(list: HTMLElement): void {
    list.togglePopover(false);
    list.togglePopover(toasts.shown.length > 0);
  }
</script>

<section popover="manual" aria-label="Messages" {@attach raise}>
  {#each toasts.shown as { id, kind, message } (id)}
    <div class="toast">
      <Notice {kind}>
        {message}
        {#snippet actions()}
          <button class="quiet compact" aria-label="Dismiss" onclick={() => toasts.dismiss(id)}><X size={15} /></button>
        {/snippet}
      </Notice>
    </div>
  {/each}
</section>

<style>
  section {
    inset: auto 0 16px;
    width: fit-content;
    max-width: 560px;
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
    color: inherit;
  }

  .toast {
    margin-top: 8px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    box-shadow: var(--shadow);
    white-space: pre-line;
  }
</style>
