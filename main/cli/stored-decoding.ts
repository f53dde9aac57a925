import { resultsOf } from '../../core/run/results.ts';
import { listNames } from '../../core/wording.ts';
import type { Run } from '../service/api/runs.ts';
import { refuse } from './bad-input.ts';
import type { DecodedRun } from './print-decoding.ts';

/** A stored run's result for one pathogen, which need not be named if the assay has only one. */
export function storedDecoding({ content, decoded, stale }: Run, pathogen?: string): DecodedRun {
  if (!decoded) {
    const state = stale ? 'has changed since it was decoded' : 'has not been decoded yet';
    refuse('NOT_DECODED', `The run "${content.name}" ${state}. Open it in the app to decode it.`);
  }
  const results = resultsOf(content, decoded.decodings);
  const matching = results.filter((result) => pathogen === undefined || result.pathogen === pathogen);
  if (matching.length !== 1) {
    const names = listNames(results.map((result) => result.pathogen));
    refuse('UNKNOWN_PATHOGEN', `The run "${content.name}" tests for ${names}. Name one with --pathogen.`);
  }
  return { content, result: matching[0], warnings: [], computeSeconds: decoded.computeSeconds };
}
