import type { Notice } from '../../../core/formats/results/statements.ts';
import type { Warning } from '../../../core/result.ts';
import { listNames } from '../../../core/wording.ts';

export const UNPRINTABLE_NOTICE: Notice = {
  title: 'Characters missing',
  text: 'Some characters have no font here, and are printed as their Unicode numbers in square brackets. Check them against the laboratory’s records.',
};

/** For a PDF that holds characters that no font has. `specimens` are those whose pages hold them, if known. */
export function unprintableWarning(specimens: string[]): Warning {
  const place = specimens.length > 0 ? `the report of ${listNames(specimens)}` : 'this document';
  const message = `Some characters in ${place} have no font, and are printed as their Unicode numbers, such as [U+1200]. The CSV, xlsx, HL7 and FHIR exports keep them.`;
  return { code: 'UNPRINTABLE_CHARACTERS', message, specimens };
}
