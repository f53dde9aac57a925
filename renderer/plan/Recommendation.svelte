<script lang="ts">
  import { describeRecommendation, formatTests, recommendedOf } from '../../core/forecast/planning/describe.ts';
  import type { PlanOption } from '../../core/forecast/planning/option.ts';
  import type { Plan } from '../../core/forecast/planning/plan.ts';
  import { formatCount } from '../../core/wording.ts';
  import Card from '../shared/Card.svelte';
  import Stat from '../shared/Stat.svelte';
  import { planning } from './planning.svelte.ts';
  import { protocolToKeep } from './protocol-to-keep.ts';
  import { protocols } from './protocols.svelte.ts';

  const { plan, onsave }: { plan: Plan; onsave: (option: PlanOption) => void } = $props();
  const best = $derived(recommendedOf(plan));
  const protocol = $derived(protocolToKeep(best.protocol, planning.asked?.assay));
  const dorfman = $derived(best.kind === 'dorfman' ? undefined : plan.options.find(({ kind }) => kind === 'dorfman'));
  const perBatch = (perSpecimen: number): number => perSpecimen * plan.specimenCount;

  /** "25 fewer than Dorfman". */
  function againstDorfman(amountOf: (option: PlanOption) => number, less: string): string | undefined {
    if (!dorfman) return undefined;
    const saved = amountOf(dorfman) - amountOf(best);
    return `${formatCount(Math.abs(saved))} ${saved < 0 ? 'more' : less} than Dorfman`;
  }

  const testsOf = (option: PlanOption): number => perBatch(option.testsPerSpecimen);
  const stepsOf = (option: PlanOption): number => perBatch(option.transfersPerSpecimen ?? 0);
  const costOf = (option: PlanOption): number => testsOf(option) * (planning.testCost ?? 0);
  const saving = $derived(1 - best.testsPerSpecimen);
</script>

<Card title="Recommended: {best.name}">
  <p>{describeRecommendation(plan)}</p>
  {#if best.kind !== 'individual'}
    <div class="stats">
      <Stat
        label="Tests per batch"
        value={formatTests(best, plan.specimenCount)}
        note={againstDorfman(testsOf, 'fewer')}
      />
      <Stat
        label={saving < 0 ? 'Extra tests' : 'Tests saved'}
        value="{formatCount(Math.abs(saving) * 100)}%"
        note="Against testing alone"
      />
      {#if planning.testCost !== null}
        <Stat
          label="Cost saved per batch"
          value={formatCount(perBatch(saving) * planning.testCost)}
          note={againstDorfman(costOf, 'less')?.replace(/^/, 'Costs ')}
        />
      {/if}
      <Stat label="Pipetting steps" value={formatCount(stepsOf(best))} note={againstDorfman(stepsOf, 'fewer')} />
    </div>
  {/if}
  {#each plan.notes as note (note)}<p class="hint">{note}</p>{/each}
  <div class="row">
    <button type="button" class="primary" disabled={protocols.starting} onclick={() => protocols.startRun(protocol)}>
      Start a run
    </button>
    <button type="button" onclick={() => onsave(best)}>Save as a protocol</button>
    <button type="button" onclick={() => protocols.export(protocol)}>Export file</button>
  </div>
</Card>
