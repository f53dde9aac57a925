import { readingsOf } from './decode-inputs.ts';
import { lastRoundOf } from './round-edits.ts';
import type { RunContent } from './run.ts';

/** For each of the run's pathogens, the pools that have no outcome of it. */
export function unreadPools(content: RunContent): number[][] {
  return content.settings.assay.pathogens.map(({ name }) => {
    const read = new Set(readingsOf(content, name).map(({ pool }) => pool));
    return [...content.poolRounds.keys()].filter((pool) => !read.has(pool));
  });
}

/** Whether a test of the last round still lacks an outcome, for any pathogen. */
export function awaitsOutcomes(content: RunContent): boolean {
  const lastRound = lastRoundOf(content);
  return unreadPools(content)
    .flat()
    .some((pool) => content.poolRounds[pool] === lastRound);
}
