import { graphFromPools, listPools, type PoolGraph } from '../design/design.ts';
import { checkDesignRequest } from '../design/feasibility.ts';
import { generateDesign } from '../design/generate.ts';
import { randomDesign } from '../design/random-design.ts';
import type { DesignRequest } from '../design/request.ts';
import { seededRandom } from '../random.ts';
import { fail, ok, type Result } from '../result.ts';
import { counted } from '../wording.ts';
import { checkShape } from './design-shape.ts';

/** A batch of specimens, to be pooled with this mean pool size and mean overlap. */
export interface Batch {
  specimenCount: number;
  poolSize: number;
  overlap: number;
}

/** No family mixes two overlaps, so two random designs share the pools. */
function mixedDesign({ specimenCount, overlap }: Batch, poolCount: number, seed: number): PoolGraph {
  const random = seededRandom(seed);
  const inFewer = Math.round(specimenCount * (Math.ceil(overlap) - overlap));
  const poolsFor = (count: number, poolsEach: number): Int32Array[] =>
    listPools(randomDesign(count, poolCount, poolsEach, random)).sort((a, b) => a.length - b.length);
  const first = poolsFor(inFewer, Math.floor(overlap));
  // The fuller pools of one join the emptier pools of the other.
  const second = poolsFor(specimenCount - inFewer, Math.ceil(overlap)).reverse();
  const pools = first.map((members, pool) => [...members, ...second[pool].map((specimen) => inFewer + specimen)]);
  return graphFromPools(
    specimenCount,
    pools.filter(({ length }) => length > 0),
  );
}

/** The design that Poolwise would make for such a batch. */
export function designForBatch(batch: Batch, seed: number): Result<PoolGraph> {
  const shape = checkShape(batch);
  if (!shape.ok) return shape;
  const { specimenCount, poolSize, overlap } = batch;
  if (specimenCount < poolSize) {
    return fail('BAD_DESIGN', `A batch of ${counted(specimenCount, 'specimen')} cannot fill a pool of ${poolSize}.`);
  }
  const poolCount = Math.ceil((specimenCount * overlap) / poolSize);
  const size = { specimenCount, poolCount, overlap: Math.ceil(overlap) };
  const request: DesignRequest = { ...size, family: 'auto', maxPoolSize: null, seed };
  if (Number.isInteger(overlap)) {
    const generated = generateDesign(request);
    return generated.ok ? ok(generated.value.graph) : generated;
  }
  const checked = checkDesignRequest(request);
  return checked.ok ? ok(mixedDesign(batch, poolCount, seed)) : checked;
}
