import type { ChartConfiguration, ChartDataset, PointStyle, Scale, TooltipItem } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { formatPercent } from '../../core/wording.ts';
import type { Palette } from './chart-setup.ts';

export type Point = { x: number; y: number };
export type Series = ChartDataset<'scatter', Point[]>;
type Scales = NonNullable<NonNullable<ChartConfiguration<'scatter'>['options']>['scales']>;
export type Axis = NonNullable<Scales[string]>;

export const DASHED = [6, 4];
export const DOTTED = [2, 3];
const LABEL_ROOM = 16;

export function line(label: string, data: Point[], colour: string, borderDash: number[] = []): Series {
  const look = { borderColor: colour, borderWidth: 2, borderDash, pointRadius: 0, pointHitRadius: 5 };
  return { label, data, showLine: true, pointStyle: 'line', order: 1, ...look };
}

export function marker(label: string, point: Point, colour: string, pointStyle: PointStyle): Series {
  const look = { borderColor: colour, backgroundColor: colour, borderWidth: 2, pointRadius: 5, pointHoverRadius: 6 };
  return { label, data: [point], pointStyle, clip: 12, ...look };
}

export function percentAxis(text: string, range: { min?: number; max?: number } = {}): Axis {
  const ticks = { maxTicksLimit: 6, callback: (value: number | string) => formatPercent(Number(value)) };
  return { type: 'linear', title: { display: true, text }, ticks, ...range };
}

/** For an axis's `afterBuildTicks`: just those of `values` that are in view. */
export function ticksAt(values: readonly number[]): (axis: Scale) => void {
  return (axis) => {
    axis.ticks = values.filter((value) => value >= axis.min && value <= axis.max).map((value) => ({ value }));
  };
}

/** A line up the chart. Its label stands above the plot, where it hides no curve. */
export function upright(value: number, content: string, palette: Palette): AnnotationOptions {
  const look = { color: palette.muted, backgroundColor: 'transparent', font: { weight: 'normal' as const } };
  const label = { display: true, content, position: 'start' as const, padding: 0, yAdjust: -LABEL_ROOM, ...look };
  return { type: 'line', scaleID: 'x', value, borderColor: palette.muted, borderWidth: 1, label };
}

/** A dashed line along the chart, with its label on it. */
export function threshold(
  value: number,
  content: string,
  position: 'end' | `${number}%`,
  palette: Palette,
): AnnotationOptions {
  const label = { display: true, content, position, padding: 3, color: palette.text, backgroundColor: palette.surface };
  return { type: 'line', scaleID: 'y', value, borderColor: palette.text, borderWidth: 1, borderDash: DASHED, label };
}

interface Chart {
  datasets: Series[];
  x: Axis;
  y: Axis;
  annotations?: AnnotationOptions[];
  /** A point in words, for its tooltip. */
  describe: (point: Point) => string;
}

export function scatter({ datasets, x, y, annotations = [], describe }: Chart): ChartConfiguration<'scatter'> {
  const label = ({ dataset, raw }: TooltipItem<'scatter'>): string => `${dataset.label}: ${describe(raw as Point)}`;
  return {
    type: 'scatter',
    data: { datasets },
    options: {
      scales: { x, y },
      layout: { padding: { top: LABEL_ROOM } },
      plugins: {
        annotation: { annotations, clip: false },
        tooltip: { callbacks: { label } },
        // A line's dashes tell it apart without its colour, so the legend must show them too.
        legend: {
          display: datasets.length > 1,
          labels: {
            generateLabels: (chart) =>
              datasets.map((series, datasetIndex) => ({
                datasetIndex,
                text: series.label ?? '',
                hidden: !chart.isDatasetVisible(datasetIndex),
                fontColor: chart.options.color as string,
                pointStyle: series.pointStyle as PointStyle,
                fillStyle: series.backgroundColor as string,
                strokeStyle: series.borderColor as string,
                lineWidth: 2,
                lineDash: (series.borderDash as number[] | undefined)?.map((length) => length / 2),
              })),
          },
        },
      },
    },
  };
}
