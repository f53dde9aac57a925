import type { Warning } from '../../result.ts';
import { listNames } from '../../wording.ts';
import type { ReadOptions } from '../files.ts';
import { placed, quoted, Refusal, refuse, type Cause } from './refusal.ts';
import type { Sheet } from './rows.ts';

export interface RdmlText {
  data: string;
  /** A LightCycler 96 keeps its calls in a second document. */
  calls: string | null;
}

/** A file, opened as what its content shows it to be. Its name and extension count for nothing. */
export interface Source {
  fileName: string;
  options: ReadOptions;
  /** Those that hold anything. A text file is one sheet, and RDML none. */
  sheets: Sheet[];
  rdml?: RdmlText;
  /** Why letters beyond ASCII cannot be trusted. */
  doubt?: Cause;
  warnings: Warning[];
}

/** What is still needed of a file once it has been read. */
export type Origin = Pick<Source, 'fileName' | 'options' | 'warnings'>;

export function warn(source: Origin, code: string, sentence: string, row?: number): void {
  source.warnings.push({ code, message: placed(source.fileName, sentence, row) });
}

/** Refuses if the file's encoding is a guess that the given text depends on. */
export function confirmEncoding({ doubt }: Source, keptText: () => readonly string[]): void {
  if (doubt && keptText().some((text) => /[^\0-\x7F]/.test(text))) throw new Refusal([doubt]);
}

/** The sheet that the user chose, else the only one that passes the first test that any passes. */
export function chooseSheet({ sheets, options }: Source, ...tests: ((sheet: Sheet) => boolean)[]): Sheet {
  if (sheets.length === 0) refuse('WRONG_KIND', "the file is an instrument's export, which holds results.");
  if (sheets.length === 1) return sheets[0];
  const chosen = sheets.find(({ name }) => name === options.sheet);
  if (chosen) return chosen;
  const fitting = tests.map((test) => sheets.filter(test)).find((passed) => passed.length > 0) ?? sheets;
  if (fitting.length === 1 && options.sheet === undefined) return fitting[0];
  const names = fitting.map(({ name }) => name);
  const missing = options.sheet === undefined ? '' : `there is no sheet ${quoted(options.sheet)}, and `;
  const cause = `${missing}the table could be in the sheet ${listNames(names)}. Choose one, or save it as a file of its own.`;
  return refuse('AMBIGUOUS_SHEET', cause, { choices: names.map((sheet) => ({ label: sheet, options: { sheet } })) });
}
