import type { RetestPolicy } from '../../../core/forecast/protocol.ts';
import type { NamedPool } from '../../../core/design/design.ts';

export interface ProposedTests {
  /** Ready for the `add-round` edit; empty where more testing is not worth it. */
  pools: (NamedPool & { reason: string })[];
  /** One or two plain sentences on what the tests are expected to gain, or why none is needed. */
  advice: string;
}

export interface PlanApi {
  /** Needs a fresh decoding. Follows the run's protocol unless told a strategy, and covers all its pathogens. */
  proposeNextTests(input: { runId: string; budget?: number; strategy?: RetestPolicy['strategy'] }): ProposedTests;
}
