export type Paper = 'a4' | 'letter';

export const PAPER_SIZES: Record<Paper, [width: number, height: number]> = {
  a4: [595.28, 841.89],
  letter: [612, 792],
};

/** Where the Unicode locale data gives US Letter as the paper size. */
const LETTER_REGIONS = ['BZ', 'CA', 'CL', 'CO', 'CR', 'GT', 'MX', 'NI', 'PA', 'PH', 'PR', 'SV', 'US', 'VE'];

/** The paper that the workstation's region uses. */
export function localPaper(locale: string = new Intl.DateTimeFormat().resolvedOptions().locale): Paper {
  return LETTER_REGIONS.includes(new Intl.Locale(locale).maximize().region ?? '') ? 'letter' : 'a4';
}
