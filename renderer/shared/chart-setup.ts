import { Chart, registerables, type ChartConfiguration, type Plugin } from 'chart.js';
import annotation from 'chartjs-plugin-annotation';

Chart.register(...registerables, annotation);

const TOKENS = ['text', 'muted', 'border', 'surface', 'accent', 'positive', 'negative', 'pending', 'doubt'] as const;

/** The theme's colours as #rrggbb, since a canvas cannot read CSS variables. */
export type Palette = Record<(typeof TOKENS)[number], string> & { series: string[] };

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  // The build may shorten #ffffff to #fff.
  const read = (token: string): string => style.getPropertyValue(`--${token}`).replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  const named = Object.fromEntries(TOKENS.map((token) => [token, read(token)]));
  return { ...named, series: [1, 2, 3, 4, 5].map((number) => read(`series-${number}`)) } as Palette;
}

/** An exported picture needs a background of its own. */
function background(color: string): Plugin {
  return {
    id: 'background',
    beforeDraw({ ctx, width, height }) {
      ctx.save();
      ctx.fillStyle = color;
      ctx.fillRect(0, 0, width, height);
      ctx.restore();
    },
  };
}

export function createChart(canvas: HTMLCanvasElement, config: ChartConfiguration, palette: Palette): Chart {
  const { defaults } = Chart;
  defaults.color = palette.muted;
  defaults.borderColor = palette.border;
  defaults.font.family = getComputedStyle(document.body).fontFamily;
  defaults.animation = false;
  defaults.maintainAspectRatio = false;
  defaults.locale = 'en-US';
  defaults.plugins.legend.position = 'bottom';
  Object.assign(defaults.plugins.legend.labels, { usePointStyle: true, boxWidth: 8, boxHeight: 8 });
  return new Chart(canvas, { ...config, plugins: [background(palette.surface), ...(config.plugins ?? [])] });
}

/** A chart's points as a table: the series, then the two axes under their titles. */
export function chartRows({ data, options }: ChartConfiguration): string[][] {
  const titleOf = (axis: string): string =>
    String((options?.scales?.[axis] as { title?: { text?: string } } | undefined)?.title?.text ?? axis);
  const rows = data.datasets.flatMap(({ label = '', data: points }) =>
    points.map((point, index) => {
      const isPair = typeof point === 'object' && point !== null && 'x' in point;
      return [
        label,
        ...(isPair ? [point.x, point.y] : [data.labels?.[index], point]).map((cell) => String(cell ?? '')),
      ];
    }),
  );
  return [['Series', titleOf('x'), titleOf('y')], ...rows];
}
