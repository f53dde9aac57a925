import CircleDashed from '@lucide/svelte/icons/circle-dashed';
import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
import Clock from '@lucide/svelte/icons/clock';
import Minus from '@lucide/svelte/icons/minus';
import Plus from '@lucide/svelte/icons/plus';
import type { Reported } from '../../core/decision/calls.ts';
import type { Outcome, Reading } from '../../core/inference/model.ts';

export type Tone = 'positive' | 'negative' | 'pending' | 'doubt' | 'plain' | 'accent';

/** Every state has a sign as well as a colour. */
export const REPORTED_LOOKS: Record<Reported, { icon: typeof Plus; tone: Tone }> = {
  positive: { icon: Plus, tone: 'positive' },
  'awaiting-confirmation': { icon: Clock, tone: 'pending' },
  inconclusive: { icon: CircleHelp, tone: 'doubt' },
  untested: { icon: CircleDashed, tone: 'plain' },
  negative: { icon: Minus, tone: 'negative' },
};

export interface OutcomeLook {
  label: string;
  sign: string;
  tone: Tone;
}

export const OUTCOME_LOOKS: Record<Outcome | 'mixed' | 'unread', OutcomeLook> = {
  positive: { label: 'Positive', sign: '+', tone: 'positive' },
  negative: { label: 'Negative', sign: '−', tone: 'negative' },
  invalid: { label: 'Invalid', sign: '!', tone: 'pending' },
  mixed: { label: 'Replicates differ', sign: '±', tone: 'doubt' },
  unread: { label: 'Not read', sign: '', tone: 'plain' },
};

export const OUTCOMES: Outcome[] = ['positive', 'negative', 'invalid'];

export function lookOfReadings(readings: readonly Reading[] = []): OutcomeLook {
  const valid = new Set(readings.map(({ outcome }) => outcome).filter((outcome) => outcome !== 'invalid'));
  if (valid.size > 1) return OUTCOME_LOOKS.mixed;
  return OUTCOME_LOOKS[[...valid][0] ?? (readings.length > 0 ? 'invalid' : 'unread')];
}
