<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    lead?: string;
    tags?: Snippet;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, lead, tags, actions, children }: Props = $props();
</script>

<div class="screen stack">
  <header class="row">
    <div class="grow">
      <div class="title row">
        <h1 tabindex="-1" class="identifier one-line" {title}>{title}</h1>
        {@render tags?.()}
      </div>
      {#if lead}<p class="muted one-line" title={lead}>{lead}</p>{/if}
    </div>
    {@render actions?.()}
  </header>
  {@render children()}
</div>

<style>
  .screen {
    max-width: 1680px;
    margin: 0 auto;
    padding: 16px 22px 28px;
  }

  .title {
    flex-wrap: nowrap;
  }
</style>
