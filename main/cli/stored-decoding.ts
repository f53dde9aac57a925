import { noticeText, SIMULATED_NOTICE } from '../../core/formats/results/statements.ts';
import type { Warning } from '../../core/result.ts';
import { resultsOf } from '../../core/run/results.ts';
import type { RunContent } from '../../core/run/run.ts';
import { listNames } from '../../core/wording.ts';
import type { Run } from '../service/api/runs.ts';
import { refuse } from './bad-input.ts';
import type { DecodedRun } from './print-decoding.ts';

/** What the app shows beside the results, and the numbers alone would hide. */
function caveatsOf({ simulated, overrides, specimens }: RunContent, pathogen: string): Warning[] {
  const overridden = overrides
    .filter((override) => override.pathogen === pathogen)
    .map(({ specimen, operator, reported, reason }) => {
      const { id } = specimens[specimen];
      const message = `${operator} overrode the result of ${id} to ${reported}. Reason: ${reason}`;
      return { code: 'OVERRIDDEN', message, specimens: [id] };
    });
  return simulated ? [{ code: 'SIMULATED', message: noticeText(SIMULATED_NOTICE) }, ...overridden] : overridden;
}

/** A stored run's result for one pathogen, which need not be named if the assay has only one. */
export function storedDecoding({ content, decoded, signedResults, stale }: Run, pathogen?: string): DecodedRun {
  if (!decoded) {
    const state = stale ? 'has changed since it was decoded' : 'has not been decoded yet';
    refuse('NOT_DECODED', `The run "${content.name}" ${state}. Open it in the app to decode it.`);
  }
  const results = signedResults ?? resultsOf(content, decoded.decodings);
  const matching = results.filter((result) => pathogen === undefined || result.pathogen === pathogen);
  if (matching.length !== 1) {
    const names = listNames(results.map((result) => result.pathogen));
    refuse('UNKNOWN_PATHOGEN', `The run "${content.name}" tests for ${names}. Name one with --pathogen.`);
  }
  const [result] = matching;
  return { content, result, warnings: caveatsOf(content, result.pathogen), computeSeconds: decoded.computeSeconds };
}
