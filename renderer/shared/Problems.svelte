<script lang="ts">
  import Notice from './Notice.svelte';

  const { problems }: { problems: readonly { message: string }[] } = $props();
</script>

{#if problems.length > 0}
  <Notice kind="problem">
    {#each problems as { message }, index (index)}<p>{message}</p>{/each}
  </Notice>
{/if}
