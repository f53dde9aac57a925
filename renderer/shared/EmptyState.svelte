<script lang="ts">
  import type { Component, Snippet } from 'svelte';

  interface Props {
    icon: Component<{ size?: number }>;
    title: string;
    /** What to do next. */
    message: string;
    children?: Snippet;
  }

  const { icon: Icon, title, message, children }: Props = $props();
</script>

<div class="empty stack tight">
  <span class="icon" aria-hidden="true"><Icon size={26} /></span>
  <h2>{title}</h2>
  <p class="muted">{message}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    align-items: center;
    padding: 36px 16px;
    text-align: center;
  }

  .icon {
    display: grid;
    place-items: center;
    width: 52px;
    height: 52px;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }

  p {
    max-width: 52ch;
  }

  .row {
    justify-content: center;
    margin-top: 8px;
  }
</style>
