import { proposeForRun, type RunProposalInput } from '../../../core/decision/next-tests/for-run.ts';
import type { ProposedTests } from '../../../core/decision/next-tests/propose.ts';
import { plan } from '../../../core/forecast/planning/plan.ts';
import { ok, type Result } from '../../../core/result.ts';

export const planTasks = {
  planProtocol: plan,
  proposeNextTests: (input: RunProposalInput): Result<ProposedTests> => ok(proposeForRun(input)),
};
