import { fail, type Failure } from '../../core/result.ts';

export function cancelled(): Failure {
  return fail('CANCELLED', 'The work was cancelled.');
}

export function jobFailed(cause: string): Failure {
  return fail('JOB_FAILED', `The work could not be finished: ${cause}. Nothing stored has changed.`);
}
