/** Identifiers are text, and never match by guess. This only words the guess. */

const SCIENTIFIC = /^\d([.,]\d+)?E\+\d\d+$/i;
const SPREADSHEET_ERROR = /^(#(N\/A|NV|REF!|VALUE!|NAME\?|NUM!|NULL!|DIV\/0!|SPILL!|WERT!|BEZUG!)|#{4,})$/i;
const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)';
const DATE = new RegExp(
  `^(\\d\\d?-${MONTH}(-\\d\\d(\\d\\d)?)?|${MONTH}-\\d\\d|\\d\\d?/\\d\\d?/(19|20)\\d\\d|(19|20)\\d\\d-[01]\\d-[0-3]\\d)$`,
  'i',
);
/** A spreadsheet keeps 15 digits of a number, and writes zeros for the rest. */
const ROUNDED = /^[1-9]\d{14}0+$/;
const ADDED_DECIMALS = /^\d+[.,]0+$/;

export const KEEP_AS_TEXT = 'Export the list again from its source, and open that column as text.';

/** Why nothing is left of the identifier that a spreadsheet was given; null if it may be whole. */
export function lostIdentifier(id: string): string | null {
  if (SCIENTIFIC.test(id)) return 'a spreadsheet has turned it into scientific notation, and its digits were lost';
  if (SPREADSHEET_ERROR.test(id)) return "it is a spreadsheet's error mark";
  return null;
}

/** What a spreadsheet may have done to an identifier that could also be meant as it stands. */
export function suspectIdentifier(id: string): string | null {
  if (DATE.test(id)) return 'turned it into a date';
  if (ROUNDED.test(id)) return 'replaced all digits after the 15th by zeros';
  if (ADDED_DECIMALS.test(id)) return 'read it as a number and added decimals';
  return null;
}

const withoutPadding = (id: string): string => id.replace(/(?<!\d)0+(?=\d)/g, '');
const loosely = (id: string): string =>
  withoutPadding(id.normalize('NFKC').toUpperCase())
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replaceAll('O', '0')
    .replace(/[IL]/g, '1');

/** The number in "P07", "Pool 7" or "7". */
function soleNumber(id: string): string | undefined {
  return /^\D*(\d+)$/.exec(withoutPadding(id))?.[1];
}

/** Likeliest first. Two identifiers are alike if `key` gives both the same text. */
const LIKENESSES: { key: (id: string) => string | undefined; cause: string }[] = [
  { key: (id) => id.replace(/^0+(?=\d)/, ''), cause: 'A spreadsheet may have dropped a leading zero.' },
  { key: (id) => id.toUpperCase(), cause: 'They differ only in letter case.' },
  { key: (id) => id.replace(/[.,]0+$/, ''), cause: 'A spreadsheet may have added the decimals.' },
  {
    key: (id) => (/^\d{16,}$/.test(id) ? `${id.slice(0, 15)} ${id.length}` : undefined),
    cause: 'A spreadsheet keeps only the first 15 digits of a number.',
  },
  { key: loosely, cause: '' },
  { key: soleNumber, cause: '' },
];

/** A sentence that names the known identifier that `unknown` probably stands for, or null. */
export function suggestIdentifier(unknown: string, known: Iterable<string>): string | null {
  const lost = lostIdentifier(unknown);
  if (lost) return `${unknown} is no identifier: ${lost}.`;
  const candidates = [...known].filter((id) => id !== unknown);
  for (const { key, cause } of LIKENESSES) {
    const wanted = key(unknown);
    const match = wanted ? candidates.find((id) => key(id) === wanted) : undefined;
    if (match !== undefined) return `Did you mean ${match}? ${cause}`.trim();
  }
  const suspicion = suspectIdentifier(unknown);
  return suspicion && `A spreadsheet may have ${suspicion}.`;
}
