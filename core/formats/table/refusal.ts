import { MAX_FILE_BYTES, MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../limits.ts';
import { ok, type Result } from '../../result.ts';
import { formatCount } from '../../wording.ts';
import type { ReadProblem } from '../files.ts';

/** What is wrong, as a sentence that follows the file's name and row. */
export interface Cause extends Pick<ReadProblem, 'code' | 'row' | 'choices' | 'details'> {
  cause: string;
}

/** Ends a reader from any depth. It never leaves this folder's readers: `reading` turns it into a result. */
export class Refusal extends Error {
  readonly causes: Cause[];

  constructor(causes: Cause[]) {
    super(causes[0].cause);
    this.causes = causes;
  }
}

export function refuse(code: string, cause: string, rest: Omit<Cause, 'code' | 'cause'> = {}): never {
  throw new Refusal([{ code, cause, ...rest }]);
}

const MOST_FAULTS = 10;

/** Gathers the faults of several rows, so that the user can mend them in one go. */
export class Faults {
  private readonly causes: Cause[] = [];

  add(code: string, cause: string, rest: Omit<Cause, 'code' | 'cause'>): void {
    if (this.causes.push({ code, cause, ...rest }) === MOST_FAULTS) this.refuseIfAny();
  }

  refuseIfAny(): void {
    if (this.causes.length > 0) throw new Refusal(this.causes);
  }
}

const LIMITS = {
  FILE_TOO_LARGE: `the file, or what it unpacks to, is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`,
  TOO_MANY_SPECIMENS: `the file holds more than the limit of ${formatCount(MAX_SPECIMENS)} specimens in a run.`,
  TOO_MANY_MEMBERSHIPS: `the file holds more than the limit of ${formatCount(MAX_MEMBERSHIPS)} pool memberships in a run.`,
};

/** Of every refusal that is for a file's size alone. */
export const LIMIT_CODES: ReadonlySet<string> = new Set([
  ...Object.keys(LIMITS),
  'TOO_MANY_RESULTS',
  'TOO_MANY_WELLS',
  'WORKBOOK_TOO_LARGE',
]);

export function refuseLimit(code: keyof typeof LIMITS): never {
  refuse(code, LIMITS[code]);
}

export function reading<T>(fileName: string, read: () => T): Result<T, ReadProblem> {
  try {
    return ok(read());
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const problems = error.causes.map(({ cause, ...rest }) => ({
      ...rest,
      file: fileName,
      message: placed(fileName, cause, rest.row),
    }));
    return { ok: false, problems };
  }
}

/** Control characters from a file must not reach a terminal. */
export function placed(fileName: string, sentence: string, row?: number): string {
  return `${fileName}${row === undefined ? '' : `, row ${row}`}: ${sentence}`.replace(/\p{Cc}/gu, '\uFFFD');
}

/** A cell as a message quotes it. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
