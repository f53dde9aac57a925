import type { Problem, Result } from '../../core/result.ts';

export function valueOf<T>(result: Result<T>): T {
  if (!result.ok) throw new Error(result.problems.map(({ code, message }) => `${code}: ${message}`).join('\n'));
  return result.value;
}

export function problemOf<P extends Problem>(result: Result<unknown, P>): P {
  if (result.ok) throw new Error('expected a problem, but it succeeded');
  return result.problems[0];
}
