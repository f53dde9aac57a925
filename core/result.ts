/** An expected failure. `message` is a whole sentence for the user; it already names the file and row. */
export interface Problem {
  code: string;
  message: string;
  file?: string;
  /** The row as the user's spreadsheet or editor numbers it, from 1. */
  row?: number;
  /** The names and numbers in the message, for programs. */
  details?: Record<string, string | number | string[]>;
}

export interface Failure<P extends Problem = Problem> {
  ok: false;
  problems: P[];
}

export type Result<T, P extends Problem = Problem> = { ok: true; value: T } | Failure<P>;

/** Something that the user should know about a result that is still usable. */
export interface Warning {
  code: string;
  message: string;
  pools?: string[];
  specimens?: string[];
}

export function ok<T>(value: T): { ok: true; value: T } {
  return { ok: true, value };
}

export function fail(code: string, message: string, rest: Omit<Problem, 'code' | 'message'> = {}): Failure {
  return { ok: false, problems: [{ code, message, ...rest }] };
}
