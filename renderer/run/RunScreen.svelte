<script lang="ts">
  import { onMount } from 'svelte';
  import { Job } from '../shared/job.svelte.ts';
  import JobProgress from '../shared/JobProgress.svelte';
  import Problems from '../shared/Problems.svelte';
  import { linkTo } from '../shared/route.svelte.ts';
  import Screen from '../shared/Screen.svelte';
  import OpenRun from './OpenRun.svelte';

  const { runId }: { runId: string } = $props();
  const loading = new Job('getRun');

  onMount(() => void loading.run({ runId }));
</script>

{#if loading.value}
  <OpenRun opened={loading.value} />
{:else if loading.problems.length > 0}
  <Screen title="This run cannot be opened">
    <Problems problems={loading.problems} />
    <a href={linkTo('runs')}>Back to the runs</a>
  </Screen>
{:else}
  <JobProgress job={loading} label="Opening the run" />
{/if}
