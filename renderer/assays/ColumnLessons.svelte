<script lang="ts">
  import type { Job } from '../shared/job.svelte.ts';
  import JobProgress from '../shared/JobProgress.svelte';
  import Problems from '../shared/Problems.svelte';
  import GroupTable from './GroupTable.svelte';

  interface Props {
    columns: string[];
    job: Job<'learnAssayGroups'> | Job<'learnRunPriors'>;
    onchoose: (column: string) => unknown;
  }

  const { columns, job, onchoose }: Props = $props();
</script>

<label class="field">
  <span>Group by</span>
  <select onchange={({ currentTarget }) => onchoose(columns[currentTarget.selectedIndex - 1])}>
    <option disabled selected>Choose a column</option>
    {#each columns as column (column)}<option>{column}</option>{/each}
  </select>
</label>
<JobProgress {job} label="Learning the prevalence of each group" />
<Problems problems={job.problems} />
{#if job.value && !job.running}<GroupTable lessons={job.value} />{/if}
