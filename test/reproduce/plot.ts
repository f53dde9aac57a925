/** Draws the paper's figures as small SVG files, which need no browser and change only when their numbers do. */

export type Point = [number, number];

export interface Axis {
  title: string;
  /** Ascending. The first and last are the axis's ends. */
  ticks: number[];
  logarithmic?: boolean;
}

export interface Series {
  label: string;
  colour: string;
  /** `cells` fills a square of side `cellSize` around each point. */
  mark: 'line' | 'dashes' | 'dots' | 'squares' | 'cells';
  cellSize?: number;
  points: Point[];
}

export interface Panel {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
}

export const COLOURS = { orange: '#d55e00', blue: '#1d5c9e', teal: '#7cc3c8', grey: '#51626a' };

const WIDTH = 840;
const MARGIN = { left: 62, right: 18, top: 30, bottom: 46 };
const LEGEND_HEIGHT = 28;

const round = (value: number) => Number(value.toFixed(1));
const text = (x: number, y: number, content: string | number, attributes = '') =>
  `<text x="${round(x)}" y="${round(y)}"${attributes}>${content}</text>`;

function scaleOf({ ticks, logarithmic }: Axis, from: number, to: number) {
  const place = logarithmic ? Math.log : Number;
  const [least, most] = [ticks[0], ticks.at(-1)!];
  return (value: number) =>
    round(from + ((to - from) * (place(Math.max(least, value)) - place(least))) / (place(most) - place(least)));
}

/** `points` and `cell` are in pixels. */
function drawMarks({ mark, colour }: Series, points: Point[], [cellWidth, cellHeight]: Point) {
  if (mark === 'line' || mark === 'dashes') {
    const dashes = mark === 'dashes' ? ' stroke-dasharray="5 4"' : '';
    return `<path d="M${points.join(' ')}" fill="none" stroke="${colour}" stroke-width="1.6"${dashes}/>`;
  }
  if (mark === 'cells') {
    const squares = points.map(([x, y]) => {
      return `M${round(x - cellWidth / 2)},${round(y - cellHeight / 2)}h${cellWidth}v${cellHeight}h${-cellWidth}z`;
    });
    return `<path d="${squares.join('')}" fill="${colour}" stroke="${colour}" stroke-width="0.6"/>`;
  }
  // A stroke of no length shows as its cap.
  const cap = mark === 'dots' ? 'round' : 'square';
  const strokes = points.map((point) => `M${point}h.01`).join('');
  return `<path d="${strokes}" stroke="${colour}" stroke-width="5" stroke-linecap="${cap}"/>`;
}

function drawPanel({ title, x, y, series }: Panel, width: number, height: number) {
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const [toX, toY] = [scaleOf(x, left, right), scaleOf(y, bottom, top)];
  const grid = [
    ...x.ticks.map((t) => `M${toX(t)},${top}V${bottom}`),
    ...y.ticks.map((t) => `M${left},${toY(t)}H${right}`),
  ];
  const marks = series.map((one) => {
    const { cellSize = 0, mark, points } = one;
    const shown = points.filter(([, value]) => mark === 'line' || value >= y.ticks[0]);
    const cell: Point = [toX(x.ticks[0] + cellSize) - left, bottom - toY(y.ticks[0] + cellSize)];
    return drawMarks(
      one,
      shown.map(([across, up]) => [toX(across), toY(up)]),
      [round(cell[0]), round(cell[1])],
    );
  });
  return [
    `<path d="${grid.join('')}" stroke="#d9e0e3"/>`,
    ...marks,
    text((left + right) / 2, top - 11, title, ' font-weight="bold"'),
    text((left + right) / 2, bottom + 35, x.title),
    text(-(top + bottom) / 2, 16, y.title, ' transform="rotate(-90)"'),
    ...x.ticks.map((tick) => text(toX(tick), bottom + 17, tick)),
    ...y.ticks.map((tick) =>
      text(left - 6, toY(tick) + 4, tick > 0 && tick < 1e-3 ? tick.toExponential() : tick, ' text-anchor="end"'),
    ),
  ].join('\n');
}

function drawLegend(panels: Panel[], y: number) {
  const entries = [...new Map(panels.flatMap(({ series }) => series).map((one) => [one.label, one])).values()];
  const widths = entries.map(({ label }) => 48 + 6.2 * label.length);
  let x = (WIDTH - widths.reduce((sum, width) => sum + width)) / 2;
  return entries.map((one, index) => {
    const start = round(x);
    x += widths[index];
    const isLine = one.mark === 'line' || one.mark === 'dashes';
    const sample = (isLine ? [0, 24] : [16]).map((offset): Point => [round(start + offset), y]);
    return drawMarks(one, sample, [11, 11]) + text(start + 30, y + 4, one.label, ' text-anchor="start"');
  });
}

export function drawFigure(panels: Panel[], columns: number = panels.length) {
  const width = WIDTH / columns;
  const panelHeight = Math.min(300, width);
  const height = panelHeight * Math.ceil(panels.length / columns) + LEGEND_HEIGHT;
  const drawn = panels.map((panel, index) => {
    const corner = [width * (index % columns), panelHeight * Math.floor(index / columns)];
    return `<g transform="translate(${corner})">\n${drawPanel(panel, width, panelHeight)}\n</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="12" text-anchor="middle" fill="#17242a">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    ...drawn,
    ...drawLegend(panels, height - LEGEND_HEIGHT / 2),
    '</svg>\n',
  ].join('\n');
}
