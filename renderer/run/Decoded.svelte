<script lang="ts">
  import Calculator from '@lucide/svelte/icons/calculator';
  import { untrack, type Snippet } from 'svelte';
  import Card from '../shared/Card.svelte';
  import EmptyState from '../shared/EmptyState.svelte';
  import JobProgress from '../shared/JobProgress.svelte';
  import Problems from '../shared/Problems.svelte';
  import { getSession } from './session.svelte.ts';

  /** Shows its children only with a fresh decoding, and makes one when the run has changed. */
  const { children }: { children: Snippet } = $props();
  const session = getSession();
  const revision = $derived(session.run.revision);
  let waiting: number = $state(0);

  async function decode(): Promise<void> {
    waiting++;
    await session.decode();
    waiting--;
  }

  $effect(() => {
    void revision;
    if (session.unsaved === 0) untrack(() => session.run.decoded ?? void decode());
  });
</script>

{#if session.result}
  {@render children()}
{:else}
  <Card>
    {#if waiting > 0 || session.unsaved > 0}
      <EmptyState
        icon={Calculator}
        title="Working out the results"
        message="Every outcome so far is taken into account."
      >
        <JobProgress job={session.decoding} label="Decoding" />
      </EmptyState>
    {:else}
      <Problems problems={session.decoding.problems} />
      <EmptyState
        icon={Calculator}
        title="No results yet"
        message={session.decoding.problems.length > 0
          ? "Check the outcomes and the run's settings, then try again."
          : 'The decoding was cancelled. Nothing is lost.'}
      >
        <button class="primary" onclick={decode}>Decode</button>
      </EmptyState>
    {/if}
  </Card>
{/if}
