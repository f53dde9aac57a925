<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import type { PrevalencePoint } from '../../core/forecast/by-prevalence.ts';
  import { accuracyAlone } from '../../core/forecast/forecast.ts';
  import type { Model } from '../../core/inference/model.ts';
  import { formatPercent } from '../../core/wording.ts';
  import {
    DASHED,
    DOTTED,
    line,
    percentAxis,
    scatter,
    ticksAt,
    upright,
    type Axis,
    type Point,
    type Series,
  } from '../shared/chart-parts.ts';
  import type { Palette } from '../shared/chart-setup.ts';
  import ChartCard from '../shared/ChartCard.svelte';
  import { exploration } from './exploration.svelte.ts';
  import { formatAuc, formatShare } from './figures.ts';
  import { Follower } from './follower.svelte.ts';
  import Following from './Following.svelte';

  const POINT_COUNT = 30;
  /** 1 and 3 times each power of ten. */
  const TICKS = Array.from({ length: 26 }, (_, step) => (step % 2 ? 1 : 3) * 10 ** -(1 + Math.floor(step / 2)));

  /** Evenly on a log scale, from where few pools hold a positive to where nearly all do, and wider to take in `yours`. */
  function prevalencesFor(poolSize: number, yours: number): number[] {
    const usual = Math.min(0.4, 3 / poolSize);
    const [least, most] = [Math.min(yours, usual / 200), Math.max(yours, usual)];
    return Array.from({ length: POINT_COUNT }, (_, step) => least * (most / least) ** (step / (POINT_COUNT - 1)));
  }

  // Every point has a prevalence of its own, so the slider's need not start the work again.
  const follower = new Follower('forecastByPrevalence', 'slow', () => {
    const { model, ...request } = exploration.request;
    const prevalences = prevalencesFor(request.poolSize, model.prevalence);
    return { ...request, model: { ...model, prevalence: prevalences[0] }, prevalences };
  });

  /** A point that did not converge is left out. */
  function along(points: PrevalencePoint[], read: (point: PrevalencePoint) => number): Point[] {
    return points.filter(({ converged }) => converged).map((point) => ({ x: point.prevalence, y: read(point) }));
  }

  function chart(
    datasets: Series[],
    y: Axis,
    format: (value: number) => string,
    palette: Palette,
  ): ChartConfiguration<'scatter'> {
    const prevalences = follower.shown?.input.prevalences ?? [];
    const [min, max] = [Math.min(...prevalences), Math.max(...prevalences)];
    const x: Axis = {
      type: 'logarithmic',
      min,
      max,
      title: { display: true, text: 'Prevalence' },
      afterBuildTicks: ticksAt(TICKS.toReversed()),
      ticks: { maxRotation: 0, callback: (value) => formatPercent(Number(value)) },
    };
    const annotations = [upright(Math.min(max, Math.max(min, exploration.model.prevalence)), 'Yours', palette)];
    return scatter({
      datasets,
      x,
      y,
      annotations,
      describe: (point) => `${format(point.y)} at ${formatPercent(point.x)}`,
    });
  }

  function aucChart(points: PrevalencePoint[], palette: Palette): ChartConfiguration<'scatter'> {
    const aucs = line(
      'Theory',
      along(points, ({ auc }) => auc),
      palette.series[0],
    );
    return chart([aucs], { min: 0.5, max: 1, title: { display: true, text: 'AUC' } }, formatAuc, palette);
  }

  function rateChart(
    points: PrevalencePoint[],
    model: Model,
    rate: 'tpr' | 'fpr',
    palette: Palette,
  ): ChartConfiguration<'scatter'> {
    const { sensitivity, specificity } = accuracyAlone(model);
    const under = (rule: 'youden' | 'mpm' | 'chosen'): Point[] => along(points, (point) => point[rule][rate]);
    const alone = along(points, () => (rate === 'tpr' ? sensitivity : 1 - specificity));
    const datasets = [
      line('Youden', under('youden'), palette.series[3]),
      line('MPM', under('mpm'), palette.series[4], DASHED),
      line('Assay alone', alone, palette.series[1], DOTTED),
      {
        ...line('Your rule', under('chosen'), palette.text),
        showLine: false,
        pointStyle: 'circle',
        pointRadius: 2.5,
        borderWidth: 1,
        backgroundColor: 'transparent',
        order: 0,
      } as Series,
    ];
    const y = rate === 'tpr' ? percentAxis('TP rate', { min: 0, max: 1 }) : percentAxis('FP rate', { min: 0 });
    return chart(datasets, y, formatShare, palette);
  }
</script>

<Following title="At other prevalences" {follower}>
  {#snippet children(points, { model })}
    <div class="columns">
      <ChartCard
        title="Positives found by prevalence"
        lead="Above the assay's own line, pooling mends missed positives."
        config={(palette) => rateChart(points, model, 'tpr', palette)}
      />
      <ChartCard
        title="Negatives flagged by prevalence"
        lead="Below the assay's own line, pooling mends false alarms."
        config={(palette) => rateChart(points, model, 'fpr', palette)}
      />
    </div>
    <ChartCard
      title="AUC by prevalence"
      lead="The chance that a positive specimen ranks above a negative one. At 0.5 the pools say nothing."
      config={(palette) => aucChart(points, palette)}
      height={190}
    />
  {/snippet}
</Following>
