import type { ChartConfiguration } from 'chart.js';
import type { AssayLessons } from '../../main/service/api/learning.ts';
import type { Palette } from '../shared/chart-setup.ts';
import { formatDay } from '../shared/time.ts';
import { formatInterval, formatRate, type RateName } from './rates.ts';

/** Each run's estimate on its 95% interval, in the order of time, against the profile's value. */
export function rateChart(
  { runs, perRun }: AssayLessons,
  rate: RateName,
  inProfile: number,
  palette: Palette,
): ChartConfiguration<'line' | 'bar'> {
  const rates = perRun.map((learned) => learned[rate]);
  const [color] = palette.series;
  const points = (informed: boolean): (number | null)[] =>
    rates.map((own) => (own.informed === informed ? 100 * own.estimate : null));
  const dots = { type: 'line', showLine: false, pointRadius: runs.length > 60 ? 2 : 4, borderColor: color } as const;
  return {
    type: 'line',
    data: {
      labels: runs.map(({ createdAt }) => formatDay(createdAt)),
      datasets: [
        { ...dots, label: 'One run', data: points(true), backgroundColor: color },
        { ...dots, label: 'One run, too few tests to tell', data: points(false), backgroundColor: palette.surface },
        {
          type: 'bar',
          label: '95% interval',
          data: rates.map(({ low, high }) => [100 * low, 100 * high]),
          backgroundColor: `${color}55`,
          maxBarThickness: 5,
          pointStyle: 'rect',
        },
        { type: 'line', label: 'Profile', data: [], borderColor: palette.text, pointStyle: 'line' },
      ],
    },
    options: {
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: { offset: true, grid: { display: false }, ticks: { maxRotation: 0, maxTicksLimit: 6 } },
        y: {
          beginAtZero: rate === 'prevalence',
          ticks: { callback: (value) => `${Number(Number(value).toFixed(4))}%` },
        },
      },
      plugins: {
        legend: { onClick: () => null },
        annotation: {
          annotations: [
            { type: 'line', yMin: 100 * inProfile, yMax: 100 * inProfile, borderColor: palette.text, borderWidth: 1 },
          ],
        },
        tooltip: {
          displayColors: false,
          filter: ({ dataset }) => dataset.type === 'bar',
          callbacks: {
            title: ([item]) => item && `${runs[item.dataIndex].name}, ${item.label}`,
            label: ({ dataIndex }) => `${formatRate(rates[dataIndex].estimate)} (${formatInterval(rates[dataIndex])})`,
          },
        },
      },
    },
  };
}

export function rateRows({ runs, perRun }: AssayLessons, rate: RateName): string[][] {
  const rows = runs.map(({ name, createdAt }, run) => {
    const { estimate, low, high, informed } = perRun[run][rate];
    return [name, createdAt, ...[estimate, low, high].map((value) => value.toPrecision(5)), informed ? 'yes' : 'no'];
  });
  return [['Run', 'Started', 'Estimate', 'Low (95%)', 'High (95%)', 'The run can tell'], ...rows];
}
