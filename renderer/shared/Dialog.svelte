<script lang="ts">
  import { onMount, type Snippet } from 'svelte';

  interface Props {
    title: string;
    /** The label of the button that Enter presses. Without one, the dialog can only be closed. */
    action?: string;
    danger?: boolean;
    disabled?: boolean;
    wide?: boolean;
    onsubmit?: () => unknown;
    onclose: () => void;
    /** Further buttons, which stay in view beside those that close the dialog. */
    extras?: Snippet;
    children: Snippet;
  }

  const {
    title,
    action,
    danger = false,
    disabled = false,
    wide = false,
    onsubmit,
    onclose,
    extras,
    children,
  }: Props = $props();
  const titleId = $props.id();
  let closer: HTMLElement | undefined = $state();
  let submitting: boolean = $state(false);

  // Where there is nothing to enter, Enter closes: a stray scan must not press another button.
  onMount(() => {
    if (!action) closer?.focus();
  });

  function open(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLInputElement>('input[data-select]')?.select();
    return () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (submitting) return;
    submitting = true;
    await onsubmit?.();
    submitting = false;
  }
</script>

<dialog class:wide aria-labelledby={titleId} {onclose} {@attach open}>
  <form class="stack" onsubmit={submit}>
    <h2 id={titleId}>{title}</h2>
    <div class="body stack">{@render children()}</div>
    <div class="row end">
      <div class="row grow">{@render extras?.()}</div>
      <button type="button" bind:this={closer} onclick={onclose}>{action ? 'Cancel' : 'Close'}</button>
      {#if action}<button class={danger ? 'danger' : 'primary'} {disabled}>{action}</button>{/if}
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: 480px;
    padding: 20px;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }

  form {
    max-height: calc(100vh - 88px);
  }

  /* The body scrolls by itself, so that the title and the buttons stay in view. */
  .body {
    margin: -4px -20px;
    padding: 4px 20px;
    overflow-y: auto;
  }

  .wide {
    width: 820px;
  }

  dialog::backdrop {
    background: rgb(8 16 20 / 0.5);
  }

  h2 {
    font-size: 17px;
    overflow-wrap: anywhere;
  }
</style>
