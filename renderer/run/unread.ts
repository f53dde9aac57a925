import { readingsOf } from '../../core/run/decode-inputs.ts';
import type { RunContent } from '../../core/run/run.ts';

/** For each of the run's pathogens, the pools that have no outcome of it. */
export function unreadPools(content: RunContent): number[][] {
  return content.settings.assay.pathogens.map(({ name }) => {
    const read = new Set(readingsOf(content, name).map(({ pool }) => pool));
    return [...content.poolRounds.keys()].filter((pool) => !read.has(pool));
  });
}
