<script lang="ts">
  import DistributionsChart from './DistributionsChart.svelte';
  import { exploration } from './exploration.svelte.ts';
  import { Follower } from './follower.svelte.ts';
  import Following from './Following.svelte';
  import OtherAssays from './OtherAssays.svelte';
  import OtherPrevalences from './OtherPrevalences.svelte';
  import RocChart from './RocChart.svelte';
  import SimulationForm from './SimulationForm.svelte';
  import SimulationTable from './SimulationTable.svelte';
  import Verdict from './Verdict.svelte';

  const theory = new Follower('forecast', 'quick', () => exploration.request);
  const comparison = new Follower('compareWithTheory', 'slow', () => exploration.simulationRequest);
</script>

<div class="stack">
  <Following title="In theory, for a very large batch" follower={theory}>
    {#snippet children(forecast, { model })}
      <Verdict {forecast} {model} />
      <div class="columns">
        <RocChart {forecast} {model} comparison={comparison.current ? comparison.shown?.output : undefined} />
        <DistributionsChart {forecast} prevalence={model.prevalence} />
      </div>
    {/snippet}
  </Following>
  <Following title="On an actual batch" follower={comparison}>
    {#snippet controls()}<SimulationForm />{/snippet}
    {#snippet children(output, { truth = {} })}
      <SimulationTable comparison={output} mismatched={Object.keys(truth).length > 0} />
    {/snippet}
  </Following>
  <OtherPrevalences />
  <OtherAssays />
</div>
