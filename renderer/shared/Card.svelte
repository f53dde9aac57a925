<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    lead?: string;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, lead, actions, children }: Props = $props();
</script>

<section class="stack">
  {#if title}
    <div class="heading">
      <div class="grow">
        <h2>{title}</h2>
        {#if lead}<p class="muted small">{lead}</p>{/if}
      </div>
      {#if actions}<div class="row end">{@render actions()}</div>{/if}
    </div>
  {/if}
  {@render children()}
</section>

<style>
  section {
    gap: 12px;
    padding: 14px 16px 16px;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  .heading {
    display: flex;
    flex-wrap: wrap;
    align-items: flex-start;
    gap: 12px;
  }

  .grow {
    flex-basis: 200px;
    overflow-wrap: anywhere;
  }
</style>
