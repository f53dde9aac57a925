import type { DesignParameters } from './request.ts';

/** Five cycles of dilution, which most PCR assays bear. The planner may go further, knowing the assay. */
const LARGEST_SUGGESTED_POOL = 32;
/** Beyond this the pipetting grows faster than the tests fall. */
const GREATEST_SUGGESTED_OVERLAP = 4;

/** With a perfect assay: the pools, then a test alone of each specimen whose pools are all positive. */
function testsPerSpecimen(poolSize: number, overlap: number, prevalence: number): number {
  const masked = (1 - (1 - prevalence) ** (poolSize - 1)) ** overlap;
  return overlap / poolSize + prevalence + (1 - prevalence) * masked;
}

/** A starting point that needs no simulation: the fewest expected tests over two rounds, or no pooling at all. */
export function suggestDesignParameters(specimenCount: number, prevalence: number): DesignParameters {
  let best = { tests: 1, poolCount: Math.max(1, specimenCount), overlap: 1 };
  for (let overlap = 1; overlap <= GREATEST_SUGGESTED_OVERLAP; overlap++) {
    // The formula holds where two specimens share one pool at most, which takes a square of specimens.
    const largest = Math.min(LARGEST_SUGGESTED_POOL, overlap === 1 ? specimenCount : Math.sqrt(specimenCount) * 1.1);
    for (let poolSize = 2; poolSize <= largest; poolSize++) {
      const poolCount = Math.ceil((specimenCount * overlap) / poolSize);
      const tests = testsPerSpecimen((specimenCount * overlap) / poolCount, overlap, prevalence);
      if (tests < best.tests) best = { tests, poolCount, overlap };
    }
  }
  return { family: 'auto', poolCount: best.poolCount, overlap: best.overlap, maxPoolSize: null };
}
