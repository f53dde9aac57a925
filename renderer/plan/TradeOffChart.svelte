<script lang="ts">
  import type { ChartConfiguration, PointStyle } from 'chart.js';
  import type { PlanOption } from '../../core/forecast/planning/option.ts';
  import { threshold, ticksAt } from '../shared/chart-parts.ts';
  import type { Palette } from '../shared/chart-setup.ts';
  import ChartCard from '../shared/ChartCard.svelte';

  const { options, requiredSensitivity }: { options: PlanOption[]; requiredSensitivity?: number } = $props();

  const X_TITLE = 'Tests per specimen (log scale)';
  const Y_TITLE = 'Positives missed (%)';
  const TICKS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5];
  const SERIES: {
    label: string;
    style: PointStyle;
    colour: number;
    hollow?: boolean;
    holds: (option: PlanOption) => boolean;
  }[] = [
    { label: 'Poolwise', style: 'circle', colour: 0, holds: ({ basis }) => basis === 'simulation' },
    {
      label: 'Poolwise, forecast',
      style: 'circle',
      colour: 0,
      hollow: true,
      holds: ({ basis }) => basis === 'forecast',
    },
    { label: 'Dorfman', style: 'triangle', colour: 1, holds: ({ kind }) => kind === 'dorfman' },
    { label: 'Other classic schemes', style: 'rect', colour: 2, holds: ({ kind }) => kind === 'classic' },
    { label: 'No pooling', style: 'rectRot', colour: 3, holds: ({ kind }) => kind === 'individual' },
  ];

  const missedPercent = (sensitivity: number): number => (1 - sensitivity) * 100;
  const pointOf = ({ name, testsPerSpecimen, sensitivity }: PlanOption): { x: number; y: number; name: string } => ({
    x: testsPerSpecimen,
    y: missedPercent(sensitivity),
    name,
  });

  function config(palette: Palette): ChartConfiguration<'scatter'> {
    const datasets = SERIES.map(({ label, style, colour, hollow, holds }) => ({
      label,
      data: options.filter(holds).map(pointOf),
      pointStyle: style,
      pointRadius: 5,
      pointHoverRadius: 7,
      borderColor: palette.series[colour],
      backgroundColor: hollow ? palette.surface : palette.series[colour],
    }));
    const ring = {
      label: 'Recommended',
      data: options.filter(({ recommended }) => recommended).map(pointOf),
      pointRadius: 11,
      pointHoverRadius: 11,
      borderWidth: 2,
      borderColor: palette.text,
      backgroundColor: 'transparent',
    };
    const tests = options.map(({ testsPerSpecimen }) => testsPerSpecimen);
    const [min, max] = [Math.min(...tests) / 1.2, Math.max(...tests) * 1.15];
    const annotations =
      requiredSensitivity === undefined
        ? []
        : [threshold(missedPercent(requiredSensitivity), 'Most you accept', '72%', palette)];
    return {
      type: 'scatter',
      data: { datasets: [...datasets, ring].filter(({ data }) => data.length > 0) },
      options: {
        scales: {
          x: {
            type: 'logarithmic',
            min,
            max,
            title: { display: true, text: X_TITLE },
            afterBuildTicks: ticksAt(TICKS),
            ticks: { callback: String },
          },
          y: { min: 0, grace: '10%', title: { display: true, text: Y_TITLE } },
        },
        plugins: {
          annotation: { annotations },
          tooltip: {
            filter: ({ dataset }) => dataset.label !== ring.label,
            callbacks: {
              label({ raw }) {
                const { name, x, y } = raw as ReturnType<typeof pointOf>;
                return `${name}: ${x.toFixed(3)} tests, ${y.toFixed(1)}% missed`;
              },
            },
          },
        },
      },
    };
  }

  function rows(): string[][] {
    const cells = options.map(({ name, basis, testsPerSpecimen, sensitivity, specificity }) =>
      [name, basis, testsPerSpecimen, missedPercent(sensitivity), specificity].map(String),
    );
    return [['Protocol', 'Basis', 'Tests per specimen', Y_TITLE, 'Specificity'], ...cells];
  }
</script>

<ChartCard
  title="Tests against missed positives"
  lead="Further left takes fewer tests; further down misses fewer positives."
  {config}
  {rows}
  height={230}
/>
