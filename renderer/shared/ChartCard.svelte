<script lang="ts" generics="Type extends ChartType">
  import Download from '@lucide/svelte/icons/download';
  import type { Chart, ChartConfiguration, ChartType } from 'chart.js';
  import { untrack, type Snippet } from 'svelte';
  import { safeFileName } from '../../core/formats/file-names.ts';
  import { writeCsv } from '../../core/formats/write-csv.ts';
  import Card from './Card.svelte';
  import { chartRows, createChart, readPalette, type Palette } from './chart-setup.ts';
  import { saveFile, textFile } from './files.ts';
  import { theme } from './theme.svelte.ts';

  interface Props {
    title: string;
    /** How to read the chart. It is also what a screen reader says of it. */
    lead: string;
    /** Called again whenever the theme, or any state that it reads, changes. It must give plain, unproxied data. */
    config: (palette: Palette) => ChartConfiguration<Type>;
    /** The exported data, where that is not just the chart's points. */
    rows?: () => string[][];
    height?: number;
    children?: Snippet;
  }

  const { title, lead, config, rows, height = 240, children }: Props = $props();
  let drawn: { chart: Chart; palette: Palette } | undefined = $state.raw();
  const configure = (palette: Palette): ChartConfiguration => config(palette) as unknown as ChartConfiguration;

  function draw(canvas: HTMLCanvasElement): () => void {
    void theme.current;
    const palette = readPalette();
    const chart = createChart(canvas, { ...untrack(() => configure(palette)), data: { datasets: [] } }, palette);
    drawn = { chart, palette };
    return () => {
      drawn = undefined;
      chart.destroy();
    };
  }

  $effect(() => {
    if (!drawn) return;
    const { data, options = {} } = configure(drawn.palette);
    Object.assign(drawn.chart, { data, options }).update();
  });

  function exportPicture(): void {
    drawn?.chart.canvas.toBlob(async (picture) => {
      if (!picture) return;
      const bytes = new Uint8Array(await picture.arrayBuffer());
      await saveFile({ name: `${safeFileName(title)}.png`, mediaType: 'image/png', bytes, warnings: [] });
    });
  }

  async function exportData(): Promise<void> {
    const table = rows?.() ?? chartRows(configure(readPalette()));
    await saveFile(textFile(`${safeFileName(title)}.csv`, 'text/csv', writeCsv(table)));
  }
</script>

<Card {title} {lead}>
  <div class="plot" role="img" aria-label="{title}. {lead}" style:height="{height}px">
    <canvas {@attach draw}></canvas>
  </div>
  {@render children?.()}
  <div class="exports row end">
    <button type="button" class="quiet compact" aria-label="Export PNG: {title}" onclick={exportPicture}>
      <Download size={13} aria-hidden="true" />PNG
    </button>
    <button type="button" class="quiet compact" aria-label="Export CSV: {title}" onclick={exportData}>
      <Download size={13} aria-hidden="true" />CSV
    </button>
  </div>
</Card>

<style>
  .plot {
    position: relative;
  }

  .exports {
    gap: 0;
    margin: -10px -8px -8px;
  }
</style>
