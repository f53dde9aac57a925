<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import TestTubes from '@lucide/svelte/icons/test-tubes';
  import { onMount } from 'svelte';
  import Card from '../shared/Card.svelte';
  import EmptyState from '../shared/EmptyState.svelte';
  import { pickFile } from '../shared/files.ts';
  import { Job } from '../shared/job.svelte.ts';
  import JobProgress from '../shared/JobProgress.svelte';
  import Problems from '../shared/Problems.svelte';
  import { linkTo, navigate } from '../shared/route.svelte.ts';
  import Screen from '../shared/Screen.svelte';
  import { newRun } from './new-run.svelte.ts';
  import RunList from './RunList.svelte';
  import RunTrends from './RunTrends.svelte';

  /** The runs that the charts look back on. */
  const RECENT_RUNS = 200;
  const recent = new Job('listRuns');
  const example = new Job('openExample');
  const isEmpty = $derived(recent.value?.runs.length === 0);

  async function openExample(): Promise<void> {
    const run = await example.run({});
    if (run) navigate('run', run.id);
  }

  async function importRun(): Promise<void> {
    const file = await pickFile();
    if (file) await newRun.importRun(file);
  }

  onMount(() => void recent.run({ limit: RECENT_RUNS }));
</script>

<svelte:window onfocus={() => recent.run({ limit: RECENT_RUNS })} />

{#snippet starts()}
  <button onclick={openExample}>Open the example</button>
  <button class="primary" onclick={() => newRun.begin()}><Plus size={15} aria-hidden="true" />New run</button>
{/snippet}

<Screen title="Runs" lead="A run takes one batch of specimens from its list to signed reports.">
  {#snippet actions()}
    <button class="quiet" title="A run that another workstation exported" onclick={importRun}>Import a run</button>
    {#if !isEmpty}{@render starts()}{/if}
  {/snippet}
  <JobProgress job={example} label="Making the example" />
  <Problems problems={[...recent.problems, ...example.problems]} />
  {#if isEmpty}
    <Card>
      <EmptyState
        icon={TestTubes}
        title="No runs yet"
        message="Start a run with your own specimens, or look around a simulated one first. You can also drop a specimen list, design or results file anywhere in this window."
      >
        {@render starts()}
      </EmptyState>
    </Card>
    <p class="muted">
      Not sure how to pool? <a href={linkTo('plan')}>Plan</a> finds the cheapest protocol for your assay, and the
      <a href={linkTo('manual')}>manual</a> walks through a first run.
    </p>
  {:else if recent.value}
    <RunList />
    <RunTrends runs={recent.value.runs} />
  {/if}
</Screen>
