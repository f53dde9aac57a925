<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import type { AnnotationOptions } from 'chartjs-plugin-annotation';
  import { accuracyAlone } from '../../core/forecast/forecast.ts';
  import type { PhaseCell } from '../../core/forecast/phase-diagram.ts';
  import { formatPercent } from '../../core/wording.ts';
  import { marker, percentAxis, scatter } from '../shared/chart-parts.ts';
  import type { Palette } from '../shared/chart-setup.ts';
  import ChartCard from '../shared/ChartCard.svelte';
  import { exploration } from './exploration.svelte.ts';
  import { Follower } from './follower.svelte.ts';
  import Following from './Following.svelte';

  const GRID_SIZE = 25;
  let closeUp: boolean = $state(false);

  const follower = new Follower('phaseDiagram', 'slow', () => {
    const { poolSize, overlap, model } = exploration;
    return { poolSize, overlap, prevalence: model.prevalence, gridSize: GRID_SIZE, lowest: closeUp ? 0.9 : 0.5 };
  });

  /** One box for each unbroken stretch of a row in which pooling wins. */
  function shading(cells: PhaseCell[], lowest: number, colour: string): AnnotationOptions[] {
    const half = (1 - lowest) / GRID_SIZE / 2;
    const boxes: { xMin: number; xMax: number; yMin: number; yMax: number }[] = [];
    cells.forEach(({ sensitivity, specificity, effective }, index) => {
      if (!effective) return;
      const xMax = specificity + half;
      if (index % GRID_SIZE > 0 && cells[index - 1].effective) boxes[boxes.length - 1].xMax = xMax;
      else boxes.push({ xMin: specificity - half, xMax, yMin: sensitivity - half, yMax: sensitivity + half });
    });
    // The border closes the seams between rows.
    const look = { backgroundColor: colour, borderColor: colour, borderWidth: 1 };
    return boxes.map((box) => ({ type: 'box', drawTime: 'beforeDatasetsDraw', ...box, ...look }));
  }

  /** Opaque, so that neighbouring boxes show no darker seam. */
  function shadeOf({ accent, surface }: Palette): string {
    return `color-mix(in srgb, ${accent} 35%, ${surface})`;
  }

  function config(cells: PhaseCell[], lowest: number, palette: Palette): ChartConfiguration<'scatter'> {
    const { sensitivity, specificity } = accuracyAlone(exploration.model);
    const assay = { x: specificity, y: sensitivity };
    const shade = shadeOf(palette);
    const range = { min: lowest, max: 1 };
    return scatter({
      datasets: [
        { ...marker('Pooling beats testing alone', assay, shade, 'rect'), data: [] },
        ...(Math.min(sensitivity, specificity) >= lowest ? [marker('Your assay', assay, palette.text, 'rectRot')] : []),
      ],
      x: percentAxis('Assay specificity', range),
      y: percentAxis('Assay sensitivity', range),
      annotations: shading(cells, lowest, shade),
      describe: ({ x, y }) => `sensitivity ${formatPercent(y)}, specificity ${formatPercent(x)}`,
    });
  }

  function summaryOf(cells: PhaseCell[]): string {
    const wins = cells.filter(({ effective }) => effective).length;
    if (wins === 0) return 'These pools beat testing alone with none of these assays.';
    return `These pools beat testing alone with ${wins === cells.length ? 'all of these assays' : 'the assays in the shaded area'}.`;
  }

  function rows(cells: PhaseCell[]): string[][] {
    const values = cells.map(({ sensitivity, specificity, effective }) =>
      [sensitivity, specificity, effective].map(String),
    );
    return [['Sensitivity', 'Specificity', 'Pooling beats testing alone'], ...values];
  }
</script>

<Following title="With other assays" {follower}>
  {#snippet children(cells, { lowest = 0.5 })}
    <ChartCard
      title="Phase diagram"
      lead="{summaryOf(cells)} The diagram assumes that dilution costs no sensitivity."
      config={(palette) => config(cells, lowest, palette)}
      rows={() => rows(cells)}
      height={340}
    >
      <label class="check small"><input type="checkbox" bind:checked={closeUp} />Show only assays above 90%</label>
    </ChartCard>
  {/snippet}
</Following>
