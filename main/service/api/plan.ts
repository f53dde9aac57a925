import type { ProposedTests } from '../../../core/decision/next-tests/propose.ts';
import type { Plan } from '../../../core/forecast/planning/plan.ts';
import type { PlanRequest } from '../../../core/forecast/planning/request.ts';
import type { Protocol, RetestPolicy } from '../../../core/forecast/protocol.ts';
import type { InputFile, OutputFile } from '../../../core/formats/files.ts';

export type { ProposedTests };

export interface PlanApi {
  /** Needs a fresh decoding. Follows the run's protocol unless told a strategy, and covers all its pathogens. */
  proposeNextTests(input: { runId: string; budget?: number; strategy?: RetestPolicy['strategy'] }): ProposedTests;
  /** Progress may carry a `PartialPlan`. The details of `IMPOSSIBLE_PLAN` are changes to the request that work. */
  planProtocol(input: PlanRequest): Plan;
  exportProtocol(input: { protocol: Protocol }): OutputFile;
  /** Reads a protocol file; it saves nothing. */
  readProtocol(input: { file: InputFile }): Protocol;
}
