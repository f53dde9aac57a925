import { logit } from '../../../core/probability.ts';
import { formatPercent } from '../../../core/wording.ts';
import { at, box, type Block, type Mark } from '../pdf/blocks.ts';
import { INK, MUTED, SMALL, TONES, WHITE } from '../pdf/theme.ts';
import type { TextStyle } from '../pdf/typesetter.ts';
import { WIDTH, type Sheet } from './sheet.ts';

const TICKS = [0.0001, 0.001, 0.01, 0.1, 0.5, 0.9, 0.99, 0.999];
const [LOWEST, HIGHEST] = [logit(0.00005), logit(0.9995)];
const [BAR_TOP, BAR_HEIGHT, HEIGHT] = [15, 12, 46];
const INSET = 6;
const LABEL_WIDTH = 60;

/** In log odds, so that 0.1% and 1% lie as far apart as they are. */
function placeOf(probability: number): number {
  const share = (logit(probability) - LOWEST) / (HIGHEST - LOWEST);
  return INSET + Math.min(1, Math.max(0, share)) * (WIDTH - 2 * INSET);
}

/** The specimen's probability against the cutoff. */
export function probabilityScale({ type, shared }: Sheet, posterior: number, cutoff: number): Block {
  const label = (text: string, centre: number, y: number, style: TextStyle): Mark => {
    const half = type.widthOf(text, style) / 2;
    const x = Math.min(WIDTH - half, Math.max(half, centre)) - LABEL_WIDTH / 2;
    return at(x, y, type.text(text, LABEL_WIDTH, { ...style, align: 'centre' }));
  };
  const axis = shared(['scale', cutoff], () => {
    const x = placeOf(cutoff);
    const side = (text: string, left: number, width: number): Mark[] =>
      width < 2 * LABEL_WIDTH ? [] : [label(text, left + width / 2, BAR_TOP + 1, { ...SMALL, size: 7 })];
    const marks = [
      box(0, BAR_TOP, x, BAR_HEIGHT, { fill: TONES.brand.faint }),
      box(x, BAR_TOP, WIDTH - x, BAR_HEIGHT, { fill: TONES.caution.faint }),
      box(x - 0.5, BAR_TOP - 1, 1, BAR_HEIGHT + 2, { fill: INK }),
      ...side('Below the cutoff', 0, x),
      ...side('Above the cutoff', x, WIDTH - x),
      ...TICKS.flatMap((tick) => [
        box(placeOf(tick), BAR_TOP + BAR_HEIGHT, 0.5, 2.5, { fill: MUTED }),
        label(formatPercent(tick), placeOf(tick), BAR_TOP + BAR_HEIGHT + 2, { ...SMALL, size: 7 }),
      ]),
    ];
    return { height: HEIGHT, marks };
  });
  const x = placeOf(posterior);
  const marker = box(x - 3.5, BAR_TOP - 4, 7, 7, { fill: INK, stroke: WHITE, radius: 3.5 });
  const words = label('This specimen', x, 0, { ...SMALL, weight: 'bold', colour: INK });
  return { height: HEIGHT, marks: [at(0, 0, axis), marker, words] };
}
