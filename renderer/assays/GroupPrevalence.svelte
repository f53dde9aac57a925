<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { AssayProfile } from '../../core/run/assay.ts';
  import type { GroupLessons, PastRunsRequest } from '../../main/service/api/learning.ts';
  import Card from '../shared/Card.svelte';
  import { confirmation } from '../shared/confirmation.svelte.ts';
  import { Job } from '../shared/job.svelte.ts';
  import ColumnLessons from './ColumnLessons.svelte';

  interface Props {
    assay: AssayProfile;
    request: PastRunsRequest;
    columns: string[];
    onupdate: (suggested: AssayProfile) => Promise<void>;
  }

  const { assay, request, columns, onupdate }: Props = $props();
  const job = new Job('learnAssayGroups');

  async function offer({ suggested }: GroupLessons): Promise<void> {
    const message = `In new runs of "${assay.name}", a specimen with no prior of its own will take that of its group.`;
    if (await confirmation.ask({ title: 'Use these as priors?', message, action: 'Update profile' }))
      await onupdate(suggested);
  }

  onDestroy(() => job.cancel());
</script>

<Card title="Prevalence by group" lead="Where sites or wards differ, their own prevalences make better priors.">
  {#if columns.length === 0}
    <p class="muted">These runs' specimen lists have no such column. Import lists with one, such as site or ward.</p>
  {:else}
    <ColumnLessons {columns} {job} onchoose={(column) => job.run({ ...request, column })} />
    {#if job.value && !job.running}
      {@const lessons = job.value}
      <div class="row end"><button onclick={() => offer(lessons)}>Use as priors…</button></div>
    {/if}
  {/if}
</Card>
