import type { Specimen } from '../../design/design.ts';
import { fullNameOf, patientOf } from './patient.ts';

const WITHHELD = '[another specimen]';
const WORD_CHARACTER = '[\\p{Script=Latin}\\p{N}]';

function identifiersOf({ id, fields }: Specimen): string[] {
  const patient = patientOf(fields);
  return [id, patient.id, fullNameOf(patient)].filter(Boolean);
}

function patternOf(identifier: string): string {
  const literal = identifier.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  // Where specimens are just numbered, "2" in "plate 2" is not one of them.
  return identifier.length < 3 && /^(\d+|[a-z])$/i.test(identifier)
    ? `(?<=(?:specimen|sample|tube)s? #?(?:\\w{1,2}(?:, | and | or )){0,20})${literal}`
    : literal;
}

/** An operator's reason may name other specimens or patients. Gives it as one specimen's report may show it. */
export function redactorOf(specimens: readonly Specimen[]): (text: string, reader: Specimen) => string {
  const patterns = new Map<string, RegExp | null>();
  let everyone: string[] | undefined;

  const mentionsIn = (text: string): RegExp | null => {
    everyone ??= [...new Set(specimens.flatMap(identifiersOf))];
    const lowered = text.toLowerCase();
    const found = everyone
      .filter((identifier) => lowered.includes(identifier.toLowerCase()))
      .sort((a, b) => b.length - a.length);
    if (found.length === 0) return null;
    return new RegExp(`(?<!${WORD_CHARACTER})(?:${found.map(patternOf).join('|')})(?!${WORD_CHARACTER})`, 'giu');
  };

  return (text, reader) => {
    if (!patterns.has(text)) patterns.set(text, mentionsIn(text));
    const pattern = patterns.get(text);
    if (!pattern) return text;
    const own = identifiersOf(reader).map((identifier) => identifier.toLowerCase());
    return text.replace(pattern, (mention) => (own.includes(mention.toLowerCase()) ? mention : WITHHELD));
  };
}
