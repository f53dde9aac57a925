import type { Problem, Result } from '../../core/result.ts';

/** Ends a command with its problems' messages and exit code 2. */
export class BadInput extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(problems.map(({ message }) => message).join('\n'));
    this.problems = problems;
  }
}

export function refuse(code: string, message: string): never {
  throw new BadInput([{ code, message }]);
}

export function orRefuse<T>(result: Result<T>): T {
  if (!result.ok) throw new BadInput(result.problems);
  return result.value;
}
