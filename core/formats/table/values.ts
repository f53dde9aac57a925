import type { Outcome } from '../../inference/model.ts';

const LONGEST_VALUE = 60;
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/** Folds full-width digits, typographic dashes, letter case and the gaps between words. */
function plain(text: string): string {
  return text
    .slice(0, LONGEST_VALUE + 1)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[−–—]/g, '-')
    .toLowerCase();
}

/** Takes a point or a comma as the decimal mark: no probability or Ct has thousands to separate. */
export function parseNumber(text: string): number | null {
  if (text.length > LONGEST_VALUE) return null;
  const digits = NUMBER.test(text) ? text : plain(text);
  const value = NUMBER.test(digits) ? Number(digits.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : null;
}

/** "0.02", "0,02" or "2%"; or "2" in a column of percentages. */
export function parseFraction(text: string, inPercent: boolean): number | null {
  const hasSign = /[%％]$/.test(text);
  const value = parseNumber(hasSign ? text.slice(0, -1).trim() : text);
  // Rounding makes 95.1% the very number that 0.951 is.
  return value !== null && (hasSign || inPercent) ? Number((value / 100).toPrecision(15)) : value;
}

const wordKey = (text: string): string =>
  plain(text)
    .replace(/^\((.*)\)$/, '$1')
    .replace(/(?<=[a-z])[\s_./-]+/g, '');

const OUTCOME_WORDS: Record<Outcome | 'unread', string> = {
  positive: `positive pos p + ++ +++ +ve detected det reactive present presence yes y true amplified amp weakpositive
    weaklypositive lowpositive positiv positif positivo positiva nachgewiesen nachweisbar reaktiv detecte
    reactif detectado reactivo rilevato reattivo 阳性 陽性`,
  negative: `negative neg n - -ve notdetected nondetected nonedetected undetected nd nonreactive notreactive absent
    absence no false notamplified noamp noamplification targetnotdetected negativ negatif negativo negativa
    nichtnachgewiesen nichtnachweisbar nichtreaktiv nondetecte nonreactif nodetectado noreactivo nonrilevato
    nonreattivo 阴性 陰性`,
  invalid: `invalid inv inconclusive indeterminate equivocal borderline failed fail error void inhibited repeat retest
    rerun review unresolved insufficient qns ungultig grenzwertig fraglich invalide indetermine douteux invalido
    novalido indeterminado nonvalido indeterminato dubbio`,
  unread: 'unread notread notyetread pending nottested untested notrun notdone noresult missing tbd na null',
};

const OUTCOMES = new Map(
  Object.entries(OUTCOME_WORDS).flatMap(([outcome, words]) =>
    words.split(/\s+/).map((word) => [word, outcome as Outcome | 'unread']),
  ),
);

/** Null for a word that is no outcome. */
export function parseOutcome(text: string): Outcome | 'unread' | null {
  if (text === '') return 'unread';
  const known = OUTCOMES.get(text) ?? OUTCOMES.get(wordKey(text));
  if (known) return known;
  const number = parseNumber(text);
  return number === 1 ? 'positive' : number === 0 ? 'negative' : null;
}

/** What a program or a person writes where there is no value. */
export function isPlaceholder(text: string): boolean {
  return /^(na|null|none|-{1,3}|\.)$/.test(wordKey(text));
}

/** No instrument runs this many cycles. */
export const MAX_CT = 100;

export const CT_ADVICE = `It must be a number of cycles below ${MAX_CT}, or "Undetermined".`;

/** Windows programs, such as CFX Maestro, write NaN in the language of the computer. */
const NOT_A_NUMBER = /^(nan(\(.*\))?|neun|ndef|nonnumerique|nonunnumeroreale|非数字|не число)$/;

export type CtCell =
  | { kind: 'number'; ct: number }
  /** `none` says that nothing amplified, and so may a `zero` or -1; a `placeholder`, such as N/A, says less. */
  | { kind: 'blank' | 'none' | 'zero' | 'placeholder' | 'unreadable' };

/** A clamped value such as "> 35" counts as its bound, so that it is positive wherever it could be. */
export function parseCt(text: string): CtCell {
  if (text === '') return { kind: 'blank' };
  const ct = parseNumber(text.replace(/^(>=?|≥)\s*/, ''));
  if (ct === 0 || ct === -1) return { kind: 'zero' };
  if (ct !== null) return ct > 0 && ct < MAX_CT ? { kind: 'number', ct } : { kind: 'unreadable' };
  const word = wordKey(text);
  if (/^(undetermined|undet|und|undetected|notdetected|nd|noct|nocq|nocp|noamp(lification)?|neg(ative)?)$/.test(word)) {
    return { kind: 'none' };
  }
  return { kind: NOT_A_NUMBER.test(word) || isPlaceholder(text) ? 'placeholder' : 'unreadable' };
}
