<script lang="ts">
  import Scale from '@lucide/svelte/icons/scale';
  import { onMount } from 'svelte';
  import type { PlanOption } from '../../core/forecast/planning/option.ts';
  import Card from '../shared/Card.svelte';
  import EmptyState from '../shared/EmptyState.svelte';
  import JobProgress from '../shared/JobProgress.svelte';
  import Notice from '../shared/Notice.svelte';
  import { linkTo } from '../shared/route.svelte.ts';
  import Screen from '../shared/Screen.svelte';
  import OptionsTable from './OptionsTable.svelte';
  import PlanForm from './PlanForm.svelte';
  import { planning } from './planning.svelte.ts';
  import { protocols } from './protocols.svelte.ts';
  import Recommendation from './Recommendation.svelte';
  import SavedProtocols from './SavedProtocols.svelte';
  import SaveProtocolDialog from './SaveProtocolDialog.svelte';
  import TradeOffChart from './TradeOffChart.svelte';
  import WhatIf from './WhatIf.svelte';
  import { protocolToKeep } from './protocol-to-keep.ts';

  const { job } = planning;
  const plan = $derived(job.running ? undefined : job.value);
  const options = $derived(job.running ? planning.early : (plan?.options ?? []));
  const request = $derived(planning.asked?.request);
  const problem = $derived(job.running ? undefined : job.problems[0]);
  let saving: PlanOption | undefined = $state.raw();
  const toSave = $derived(saving?.protocol && protocolToKeep(saving.protocol, planning.asked?.assay));

  onMount(() => {
    void planning.loadAssays();
    void protocols.refresh();
  });

  function useNearestChoice(): void {
    Object.assign(planning.form, problem?.details);
    void planning.search();
  }
</script>

<Screen title="Plan" lead="Find the protocol with the fewest tests that is as accurate as you need.">
  {#snippet actions()}
    <a href={linkTo('manual', 'protocols')}>How to choose a protocol</a>
  {/snippet}
  <div class="with-panel-left">
    <PlanForm />
    <div class="stack">
      {#if job.running}
        <Card
          title="Comparing protocols"
          lead="The classic schemes are exact. Poolwise's own are forecasts until simulation has judged them."
        >
          <JobProgress {job} label="Comparing protocols" />
        </Card>
      {:else if problem}
        <Notice kind="problem">
          <p>{problem.message}</p>
          {#snippet actions()}
            {#if problem.code === 'IMPOSSIBLE_PLAN'}
              <button type="button" onclick={useNearestChoice}>Use this choice</button>
            {/if}
          {/snippet}
        </Notice>
      {:else if plan}
        {#if planning.outdated}
          <Notice kind="warning">These results are for the settings as they were. Compare again to update them.</Notice>
        {/if}
        <Recommendation {plan} onsave={(option) => (saving = option)} />
      {:else}
        <Card>
          <EmptyState
            icon={Scale}
            title="Which protocol suits your laboratory?"
            message="Describe a typical batch and your assay, then choose Compare protocols. Poolwise sets its own designs beside the classic schemes and recommends one, which may be not to pool."
          />
        </Card>
      {/if}
      {#if request && options.length > 0}
        <TradeOffChart {options} requiredSensitivity={plan?.required.sensitivity ?? request.minSensitivity} />
        <OptionsTable
          {options}
          specimenCount={request.specimenCount}
          onsave={plan && ((option) => (saving = option))}
        />
      {/if}
      {#if plan}<WhatIf {plan} />{/if}
      <SavedProtocols />
    </div>
  </div>
</Screen>

{#if toSave}<SaveProtocolDialog protocol={toSave} onclose={() => (saving = undefined)} />{/if}
