import { seededRandom } from '../random.ts';
import { fail, ok, type Result, type Warning } from '../result.ts';
import type { PoolGraph } from './design.ts';
import { randomDesign } from './random-design.ts';
import type { DesignFamily, DesignRequest } from './request.ts';

export interface GeneratedDesign {
  graph: PoolGraph;
  family: DesignFamily;
  warnings: Warning[];
}

export function generateDesign(request: DesignRequest): Result<GeneratedDesign> {
  const { specimenCount, poolCount, overlap, seed } = request;
  if (overlap > poolCount || specimenCount * overlap < poolCount) return fail('BAD_DESIGN', 'These pools do not fit.');
  const graph = randomDesign(specimenCount, poolCount, overlap, seededRandom(seed));
  return ok({ graph, family: 'random', warnings: [] });
}
