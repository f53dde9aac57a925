<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import type { Comparison } from '../../core/forecast/compare.ts';
  import { accuracyAlone, type Forecast } from '../../core/forecast/forecast.ts';
  import { rocOf } from '../../core/forecast/rates.ts';
  import type { Model } from '../../core/inference/model.ts';
  import { DASHED, line, marker, percentAxis, scatter, type Point } from '../shared/chart-parts.ts';
  import type { Palette } from '../shared/chart-setup.ts';
  import ChartCard from '../shared/ChartCard.svelte';
  import { formatAuc, formatShare } from './figures.ts';

  const { forecast, model, comparison }: { forecast: Forecast; model: Model; comparison?: Comparison } = $props();
  let whole: boolean = $state(false);

  /** Few, so that the axes hold still while a slider moves a little. */
  const SPANS = [0.02, 0.05, 0.1, 0.2, 0.3, 0.5];
  const spanFor = (reach: number): number => (whole ? 1 : (SPANS.find((span) => span > 1.1 * reach) ?? 1));
  const curve = (points: [number, number][]): Point[] => points.map(([x, y]) => ({ x, y }));

  function config(palette: Palette): ChartConfiguration<'scatter'> {
    const { sensitivity, specificity } = accuracyAlone(model);
    const assay = { x: 1 - specificity, y: sensitivity };
    const [chosen, youden, mpm] = [forecast.chosen, forecast.youden, forecast.mpm].map(({ fpr, tpr }) => ({
      x: fpr,
      y: tpr,
    }));
    const points = [assay, chosen, youden, mpm];
    const width = spanFor(Math.max(...points.map(({ x }) => x)));
    const height = spanFor(Math.max(...points.map(({ y }) => 1 - y)));
    const simulated = curve(comparison?.simulation.roc ?? []);
    return scatter({
      datasets: [
        line('Theory', curve(rocOf(forecast.evidence, Math.min(width, height) / 100)), palette.series[0]),
        ...(simulated.length > 0 ? [line('Simulated batch', simulated, palette.series[2], DASHED)] : []),
        marker('Assay alone', assay, palette.series[1], 'rectRot'),
        marker('Youden', youden, palette.series[3], 'triangle'),
        marker('MPM', mpm, palette.series[4], 'rect'),
        {
          ...marker('Your rule', chosen, palette.text, 'circle'),
          backgroundColor: 'transparent',
          pointRadius: 9,
          pointHoverRadius: 9,
        },
      ],
      x: percentAxis('Negatives flagged (FP rate)', { min: 0, max: width }),
      y: percentAxis('Positives found (TP rate)', { min: 1 - height, max: 1 }),
      describe: ({ x, y }) => `finds ${formatShare(y)}, flags ${formatShare(x)}`,
    });
  }
</script>

<ChartCard
  title="ROC curve"
  lead="Pooling wins where the curve passes above the assay's own point. The AUC is {formatAuc(forecast.auc)}."
  {config}
  height={270}
>
  <label class="check small"><input type="checkbox" bind:checked={whole} />Show the whole curve</label>
</ChartCard>
