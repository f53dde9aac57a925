<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import type { PathogenResult } from '../../../core/run/run.ts';
  import { formatBayesFactor } from '../../../core/wording.ts';
  import { threshold } from '../../shared/chart-parts.ts';
  import type { Palette } from '../../shared/chart-setup.ts';
  import ChartCard from '../../shared/ChartCard.svelte';
  import { getSession } from '../session.svelte.ts';
  import { byDescending } from './row-order.ts';

  const { result }: { result: PathogenResult } = $props();
  const session = getSession();
  /** A specimen is drawn if its rank is this much past the last one drawn: on the log axis the rest would overlap. */
  const RANK_SPACING = 1.025;
  const LARGEST_LOG10 = 6;
  const { decoding, decisions } = $derived(result);
  const { specimens } = $derived(session.content);
  const ranked = $derived(byDescending(decoding.log10BayesFactor));
  const points = $derived.by(() => {
    const drawn = [];
    for (let rank = 1; rank <= ranked.length; rank = Math.max(rank + 1, Math.floor(rank * RANK_SPACING))) {
      const specimen = ranked[rank - 1];
      const y = Math.max(-LARGEST_LOG10, Math.min(LARGEST_LOG10, decoding.log10BayesFactor[specimen]));
      drawn.push({ x: rank, y, specimen });
    }
    return drawn;
  });

  function config(palette: Palette): ChartConfiguration<'scatter'> {
    const { calls, cutoff } = decisions;
    const called = (call: string): typeof points => points.filter(({ specimen }) => calls[specimen] === call);
    const describe = ({ raw }: { raw: unknown }): string => {
      const { specimen } = raw as (typeof points)[number];
      return `${specimens[specimen].id}: ${formatBayesFactor(decoding.log10BayesFactor[specimen])}`;
    };

    return {
      type: 'scatter',
      data: {
        datasets: [
          {
            label: 'Called positive',
            data: called('positive'),
            backgroundColor: palette.positive,
            pointStyle: 'triangle',
            pointRadius: 5.5,
          },
          { label: 'Called negative', data: called('negative'), backgroundColor: palette.negative, pointRadius: 2.5 },
        ],
      },
      options: {
        elements: { point: { borderWidth: 0 } },
        scales: {
          x: {
            type: 'logarithmic',
            min: 0.8,
            title: { display: true, text: 'Specimens, strongest evidence first', padding: 0 },
            afterBuildTicks: (axis) =>
              (axis.ticks = axis.ticks.filter(({ value }) => Number.isInteger(Math.log10(value)))),
          },
          y: {
            grace: '5%',
            ticks: { precision: 0, maxTicksLimit: 6, callback: (value) => formatBayesFactor(Number(value)) },
          },
        },
        plugins: {
          tooltip: { callbacks: { label: describe } },
          annotation: { annotations: [threshold(Math.log10(cutoff.bayesFactor), 'Cutoff', 'end', palette)] },
        },
      },
    };
  }

  function rows(): string[][] {
    const lines = ranked.map((specimen) => [
      specimens[specimen].id,
      String(decoding.log10BayesFactor[specimen]),
      decisions.calls[specimen],
    ]);
    return [['specimen', 'log10_bayes_factor', 'call'], ...lines];
  }

  const lead = $derived(
    decoding.prior.every((prior) => prior === decoding.prior[0])
      ? "How far the tests moved each specimen's odds."
      : 'The cutoff is drawn for the mean prior. A likelier specimen needs less evidence.',
  );
</script>

{#if decoding.converged}<ChartCard title="Bayes factors" {lead} {config} {rows} height={215} />{/if}
