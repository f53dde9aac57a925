<script lang="ts">
  import ChartScatter from '@lucide/svelte/icons/chart-scatter';
  import { untrack } from 'svelte';
  import type { AssayProfile } from '../../core/run/assay.ts';
  import type { Saved } from '../../main/service/api/library.ts';
  import Card from '../shared/Card.svelte';
  import ChartCard from '../shared/ChartCard.svelte';
  import EmptyState from '../shared/EmptyState.svelte';
  import { Job } from '../shared/job.svelte.ts';
  import JobProgress from '../shared/JobProgress.svelte';
  import Picker from '../shared/Picker.svelte';
  import Problems from '../shared/Problems.svelte';
  import GroupPrevalence from './GroupPrevalence.svelte';
  import LearnedRates from './LearnedRates.svelte';
  import { rateChart, rateRows } from './rate-chart.ts';
  import { rateOf, RATES } from './rates.ts';

  interface Props {
    profile: Saved<AssayProfile>;
    onupdate: (suggested: AssayProfile) => Promise<void>;
  }

  const { profile, onupdate }: Props = $props();
  const job = new Job('learnAssay');
  let pathogenIndex: number = $state(0);
  let mostRuns: number = $state(50);
  const pathogens = $derived(profile.value.pathogens.map(({ name }) => name));
  const pathogen = $derived(pathogens[pathogenIndex] ?? pathogens[0]);
  const revision = $derived(profile.revision);
  const assayId = $derived(profile.id);
  const request = $derived({ assayId, pathogen, mostRuns });

  function learn(): void {
    // An answer to another question must not be offered as an update meanwhile.
    job.value = undefined;
    void job.run(request);
  }

  $effect(() => {
    void [request, revision];
    untrack(learn);
    return () => job.cancel();
  });
</script>

<Card
  title="What past runs say"
  lead="Learned from the pools' outcomes alone. Nothing changes unless you update the profile."
>
  {#snippet actions()}
    <Picker label="Pathogen" names={pathogens} bind:index={pathogenIndex} />
    <select aria-label="Runs to learn from" bind:value={mostRuns}>
      {#each [5, 20, 50, 200] as count (count)}<option value={count}>Latest {count} runs</option>{/each}
    </select>
  {/snippet}
  <JobProgress {job} label="Learning from past runs" />
  <Problems problems={job.problems} />
  {#if job.value}
    <LearnedRates assay={profile.value} {pathogen} lessons={job.value} {onupdate} />
  {:else if job.value === null}
    <EmptyState
      icon={ChartScatter}
      title="No runs to learn from yet"
      message="Once a run of this assay has outcomes, its prevalence, sensitivity and specificity appear here. Simulated runs do not count."
    />
  {:else if !job.running}
    <div><button onclick={learn}>Learn from past runs</button></div>
  {/if}
</Card>

{#if job.value}
  {@const lessons = job.value}
  <div class="columns">
    {#each RATES as { name, label, meaning } (name)}
      <ChartCard
        title="{label} over time"
        lead="{meaning}, run by run."
        height={220}
        config={(palette) => rateChart(lessons, name, rateOf(profile.value, pathogen, name), palette)}
        rows={() => rateRows(lessons, name)}
      />
    {/each}
    <GroupPrevalence assay={profile.value} {request} columns={lessons.columns} {onupdate} />
  </div>
{/if}
