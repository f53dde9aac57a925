import { seededRandom } from '../random.ts';
import { ok, type Result, type Warning } from '../result.ts';
import { counted, formatCount } from '../wording.ts';
import { priorsDiffer } from './auto/by-priors.ts';
import { FULL_EFFORT } from './auto/optimise.ts';
import { graphFromColumns, type Columns } from './columns.ts';
import { poolCountOf, type PoolGraph } from './design.ts';
import { FAMILIES, type BuildOptions } from './families/index.ts';
import { checkDesignRequest } from './feasibility.ts';
import type { DesignFamily, DesignRequest } from './request.ts';
import { groupByType, poolsToTellApart, sharePools } from './specimen-types.ts';

export interface GeneratedDesign {
  graph: PoolGraph;
  family: DesignFamily;
  warnings: Warning[];
}

/** For a specimen whose prior is NaN, where the caller knows no prevalence. */
const ASSUMED_PRIOR = 0.01;

function columnsByType(request: DesignRequest, types: readonly string[], options: BuildOptions): Columns {
  const { specimenCount, poolCount, overlap, family } = request;
  const groups = groupByType(types).map(({ specimens }) => specimens);
  const counts = groups.map(({ length }) => length);
  const columns = new Int32Array(specimenCount * overlap);
  let firstPool = 0;
  sharePools(counts, poolCount, overlap, options.maxPoolSize).forEach((share, type) => {
    const { priors, effort } = options;
    const specimens = groups[type];
    const own = FAMILIES[family].build(
      { specimenCount: specimens.length, poolCount: share, overlap },
      {
        ...options,
        priors: priors && Float64Array.from(specimens, (specimen) => priors[specimen]),
        effort: (effort * specimens.length) / specimenCount,
      },
    );
    own.forEach(
      (pool, slot) => (columns[specimens[Math.floor(slot / overlap)] * overlap + (slot % overlap)] = firstPool + pool),
    );
    firstPool += share;
  });
  return columns;
}

/** A family's definition can leave pools empty when it has more room than specimens. */
function withoutEmptyPools(graph: PoolGraph): PoolGraph {
  return { ...graph, poolStart: graph.poolStart.filter((start, pool, all) => pool === 0 || start > all[pool - 1]) };
}

function warningsFor(request: DesignRequest, graph: PoolGraph, priors: Float64Array | null): Warning[] {
  const { specimenCount, poolCount, overlap } = request;
  const { label, usesPriors } = FAMILIES[request.family];
  const warnings: Warning[] = [];
  if (poolCountOf(graph) < poolCount) {
    const message = `A ${label} design of ${counted(specimenCount, 'specimen')} fills only ${formatCount(poolCountOf(graph))} of the ${counted(poolCount, 'pool')}; the empty ones are left out.`;
    warnings.push({ code: 'EMPTY_POOLS', message });
  }
  const needed = poolsToTellApart(specimenCount, overlap);
  if (poolCount < needed) {
    const message = `In ${counted(poolCount, 'pool')} some specimens must share all their pools, so only a retest can tell them apart. With overlap ${overlap} that takes ${counted(needed, 'pool')}.`;
    warnings.push({ code: 'IDENTICAL_SPECIMENS', message });
  }
  if (priors && !usesPriors && priorsDiffer(priors)) {
    const message = `A ${label} design takes no account of priors. The family auto gives likelier specimens smaller pools.`;
    warnings.push({ code: 'PRIORS_UNUSED', message });
  }
  return warnings;
}

/** The same request always gives the same design. */
export function generateDesign(request: DesignRequest): Result<GeneratedDesign> {
  const checked = checkDesignRequest(request);
  if (!checked.ok) return checked;
  const { family, specimenTypes } = request;
  const options: BuildOptions = {
    maxPoolSize: request.maxPoolSize ?? Infinity,
    priors: request.priors?.map((prior) => (Number.isNaN(prior) ? ASSUMED_PRIOR : prior)) ?? null,
    effort: FULL_EFFORT,
    random: seededRandom(request.seed),
  };
  const columns = specimenTypes
    ? columnsByType(request, specimenTypes, options)
    : FAMILIES[family].build(request, options);
  const graph = withoutEmptyPools(graphFromColumns(request, columns));
  return ok({ graph, family, warnings: warningsFor(request, graph, options.priors) });
}
