<script lang="ts">
  import { getSession } from '../session.svelte.ts';
  import EvidenceChart from './EvidenceChart.svelte';
  import ResultTable from './ResultTable.svelte';
  import RiskCard from './RiskCard.svelte';
  import RunStatistics from './RunStatistics.svelte';
  import RunWarnings from './RunWarnings.svelte';

  const session = getSession();
  const { result } = $derived(session);
  let showingStatistics: boolean = $state(false);
</script>

{#if result}
  <RunWarnings {result} />
  <div class="with-panel-right">
    <ResultTable {result} />
    <div class="stack">
      <RiskCard {result} />
      <EvidenceChart {result} />
    </div>
  </div>
  <details bind:open={showingStatistics}>
    <summary>Statistics of this run</summary>
    {#if showingStatistics}<RunStatistics {result} />{/if}
  </details>
{/if}
