<script lang="ts">
  import { onMount } from 'svelte';
  import { MAX_RUNS } from '../../core/forecast/simulate.ts';
  import { MAX_SPECIMENS } from '../../core/limits.ts';
  import type { RunSummary } from '../../main/service/api/runs.ts';
  import Card from '../shared/Card.svelte';
  import NumberField from '../shared/NumberField.svelte';
  import { call } from '../shared/service.svelte.ts';
  import { exploration } from './exploration.svelte.ts';

  const RECENT_RUNS = 50;
  const { simulation: form } = exploration;
  const rate = { percent: true, min: 0, max: 1, blank: 'As assumed' };
  let runs: RunSummary[] = $state.raw([]);

  onMount(async () => {
    const listed = await call('listRuns', { limit: RECENT_RUNS });
    runs = listed.ok ? listed.value.runs.filter(({ stage }) => stage !== 'specimens' && stage !== 'pools') : [];
    if (!runs.some(({ id }) => id === form.runId)) form.runId = '';
  });
</script>

<Card>
  <div class="form">
    <label class="field">
      <span>Pools</span>
      <select bind:value={form.runId}>
        <option value="">A new design, as set</option>
        {#each runs as { id, name } (id)}<option value={id}>Those of {name}</option>{/each}
      </select>
    </label>
    <NumberField
      label="Batch size"
      bind:value={form.specimenCount}
      integer
      min={1}
      max={MAX_SPECIMENS}
      disabled={form.runId !== ''}
    />
    <NumberField label="Simulated runs" bind:value={form.runs} integer min={2} max={MAX_RUNS} />
    <NumberField label="True prevalence" bind:value={form.prevalence} {...rate} />
    <NumberField label="True sensitivity" bind:value={form.sensitivity} {...rate} />
    <NumberField label="True specificity" bind:value={form.specificity} {...rate} />
  </div>
</Card>

<style>
  .form {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 8px 12px;
  }
</style>
