import { at, box, group, rule, stack, gap, type Block, type Colour } from './blocks.ts';
import type { Notice } from '../../../core/formats/results/statements.ts';
import type { TextStyle, Typesetter } from './typesetter.ts';

export const INK = '#17212b';
export const MUTED = '#55616e';
export const LINE = '#ccd3da';
export const WHITE = '#ffffff';

/** Colour only repeats what the words say, so that a page loses nothing on a black and white printer. */
export interface Tone {
  strong: Colour;
  faint: Colour;
}

export const TONES = {
  brand: { strong: '#14546b', faint: '#e8f2f6' },
  alert: { strong: '#a8231b', faint: '#fcefed' },
  caution: { strong: '#805200', faint: '#fff5dd' },
  plain: { strong: '#3d4955', faint: '#f1f3f6' },
} satisfies Record<string, Tone>;

export const BODY: TextStyle = { size: 9, colour: INK };
export const STRONG: TextStyle = { ...BODY, weight: 'bold' };
export const SMALL: TextStyle = { size: 7.5, colour: MUTED };

/** A tinted panel with a bar down its left side. `inner` is `2 * PANEL_INSET` narrower. */
export const PANEL_INSET = 12;

export function panel(inner: Block, width: number, tone: Tone, padding: number): Block {
  const height = inner.height + 2 * padding;
  const marks = [box(0, 0, width, height, { fill: tone.faint }), box(0, 0, 3, height, { fill: tone.strong })];
  return { height, marks: [...marks, at(PANEL_INSET, padding, inner)] };
}

/** A bold title with its text beside it. */
export function titled(type: Typesetter, { title, text }: Notice, width: number, colour: Colour): Block {
  const titleWidth = 108;
  return group([
    at(0, 0, type.text(title, titleWidth - 6, { ...STRONG, colour })),
    at(titleWidth, 0, type.text(text, width - titleWidth, BODY)),
  ]);
}

export function banner(type: Typesetter, notice: Notice, width: number, tone: Tone): Block {
  return panel(titled(type, notice, width - 2 * PANEL_INSET, tone.strong), width, tone, 4);
}

export function heading(type: Typesetter, text: string, width: number): Block {
  const title = type.text(text, width, { size: 10, weight: 'bold', colour: TONES.brand.strong });
  return { ...stack([title, gap(2), rule(width, LINE), gap(6)]), keepWithNext: true };
}
