<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import type { Forecast } from '../../core/forecast/forecast.ts';
  import { posteriorHistogram } from '../../core/forecast/rates.ts';
  import { logistic, logit } from '../../core/probability.ts';
  import { formatPercent, formatProbability } from '../../core/wording.ts';
  import {
    DASHED,
    line,
    percentAxis,
    scatter,
    ticksAt,
    upright,
    type Point,
    type Series,
  } from '../shared/chart-parts.ts';
  import type { Palette } from '../shared/chart-setup.ts';
  import ChartCard from '../shared/ChartCard.svelte';

  const { forecast, prevalence }: { forecast: Forecast; prevalence: number } = $props();
  let stretched: boolean = $state(true);

  const BIN_COUNT = 36;
  const STRETCHED_TICKS = [1e-10, 1e-8, 1e-6, 1e-4, 0.01, 0.5, 0.99, 0.9999].map(logit);

  /** The axis is in log odds when stretched, and in probability when not. */
  const probabilityAt = (place: number): number => (stretched ? logistic(place) : place);
  const places = $derived.by(() => {
    const [from, to] = stretched ? [logit(Math.min(1e-6, prevalence / 100)), logit(0.9999)] : [0, 1];
    return Array.from({ length: BIN_COUNT + 1 }, (_, edge) => from + ((to - from) * edge) / BIN_COUNT);
  });
  const innerEdges = $derived(places.slice(1, -1).map(probabilityAt));
  const histogram = $derived(posteriorHistogram(forecast.evidence, prevalence, innerEdges));

  function outline(label: string, shares: number[], colour: string, dashes?: number[]): Series {
    const steps = shares.flatMap((y, bin) => [bin, bin + 1].map((edge): Point => ({ x: places[edge], y })));
    return { ...line(label, steps, colour, dashes), fill: 'origin', backgroundColor: `${colour}26` };
  }

  function config(palette: Palette): ChartConfiguration<'scatter'> {
    const { cutoff } = forecast.chosen;
    const place = stretched ? logit(cutoff) : cutoff;
    return scatter({
      datasets: [
        outline('Positive specimens', histogram.positives, palette.positive),
        outline('Negative specimens', histogram.negatives, palette.negative, DASHED),
      ],
      x: {
        ...percentAxis('Probability of being positive', { min: places[0], max: places[BIN_COUNT] }),
        afterBuildTicks: ticksAt(stretched ? STRETCHED_TICKS : [0, 0.25, 0.5, 0.75, 1]),
        ticks: { maxRotation: 0, callback: (place) => formatPercent(probabilityAt(Number(place))) },
      },
      y: percentAxis('Share of their kind', { min: 0 }),
      annotations: place >= places[0] && place <= places[BIN_COUNT] ? [upright(place, 'Your cutoff', palette)] : [],
      describe: ({ x, y }) => `${formatProbability(y)} near ${formatProbability(probabilityAt(x))}`,
    });
  }

  function rows(): string[][] {
    const edges = [0, ...innerEdges, 1];
    const bins = histogram.positives.map((share, bin) =>
      [edges[bin], edges[bin + 1], share, histogram.negatives[bin]].map(String),
    );
    return [['Probability from', 'Probability to', 'Share of positives', 'Share of negatives'], ...bins];
  }
</script>

<ChartCard
  title="Positives against negatives"
  lead="The less their probabilities after decoding overlap, the fewer the wrong calls."
  {config}
  {rows}
  height={270}
>
  <label class="check small"><input type="checkbox" bind:checked={stretched} />Stretch the ends (log odds)</label>
</ChartCard>
