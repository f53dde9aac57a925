<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import { counted, formatCount } from '../../core/wording.ts';
  import type { RunSummary } from '../../main/service/api/runs.ts';
  import type { Palette } from '../shared/chart-setup.ts';
  import ChartCard from '../shared/ChartCard.svelte';
  import { formatDay } from '../shared/time.ts';

  const { runs }: { runs: RunSummary[] } = $props();
  const HEIGHT = 190;
  /** Oldest first. A run with results pending would flatter the saving and hide positives. */
  const finished = $derived(
    runs.filter(({ simulated, pendingCount }) => !simulated && pendingCount === 0).toReversed(),
  );
  const days = $derived([...Map.groupBy(finished, ({ createdAt }) => formatDay(createdAt))]);
  const specimensOf = (group: RunSummary[]): number => group.reduce((sum, run) => sum + run.specimenCount, 0);
  const testsOf = (group: RunSummary[]): number => group.reduce((sum, run) => sum + run.testCount, 0);
  const positivesOf = (group: RunSummary[]): number => group.reduce((sum, run) => sum + (run.positiveCount ?? 0), 0);

  function daily(label: string, color: string, valueOf: (group: RunSummary[]) => number): ChartConfiguration<'bar'> {
    return {
      type: 'bar',
      data: {
        labels: days.map(([day]) => day),
        datasets: [
          { label, data: days.map(([, group]) => valueOf(group)), backgroundColor: color, maxBarThickness: 36 },
        ],
      },
      options: {
        scales: {
          x: { title: { text: 'Day' }, grid: { display: false }, ticks: { maxTicksLimit: 5, maxRotation: 0 } },
          y: { title: { display: true, text: label } },
        },
        plugins: { legend: { display: false } },
      },
    };
  }

  function saved({ series }: Palette): ChartConfiguration<'bar'> {
    return daily('Tests saved', series[0], (group) => specimensOf(group) - testsOf(group));
  }

  function positivity({ series }: Palette): ChartConfiguration<'bar'> {
    return daily('Positive (%)', series[1], (group) => (100 * positivesOf(group)) / specimensOf(group));
  }
</script>

{#if finished.length > 0}
  <div class="columns">
    <ChartCard
      title="Tests saved"
      lead="{counted(testsOf(finished), 'test')} for {counted(specimensOf(finished), 'specimen')}, in {counted(
        finished.length,
        'finished run',
      )}."
      config={saved}
      height={HEIGHT}
    />
    <ChartCard
      title="Positivity"
      lead="{formatCount(positivesOf(finished))} of those specimens reported positive."
      config={positivity}
      height={HEIGHT}
    />
  </div>
{/if}
