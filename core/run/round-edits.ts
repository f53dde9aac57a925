import { graphFromPools, indexPools, listPools, membersOf, poolKey, type NamedPool } from '../design/design.ts';
import { MAX_MEMBERSHIPS } from '../limits.ts';
import { fail, ok, type Result } from '../result.ts';
import { formatCount } from '../wording.ts';
import type { Deviation, RunContent } from './run.ts';

export function lastRoundOf(content: Pick<RunContent, 'poolRounds'>): number {
  return content.poolRounds.reduce((last, round) => Math.max(last, round), 0);
}

/** For a run just read from files, which may mix its rounds or skip one. A run keeps them in order, from 1. */
export function inRoundOrder(content: RunContent): RunContent {
  const { design, poolRounds, readings } = content;
  if (!design || poolRounds.every((round) => round === 1)) return content;
  const order = [...poolRounds.keys()].sort((a, b) => poolRounds[a] - poolRounds[b]);
  const places = new Int32Array(order.length);
  order.forEach((pool, place) => (places[pool] = place));
  const rounds = [...new Set(order.map((pool) => poolRounds[pool]))];
  const graph = graphFromPools(
    design.specimenCount,
    order.map((pool) => membersOf(design, pool)),
  );
  return {
    ...content,
    design: { ...design, ...graph, poolIds: order.map((pool) => design.poolIds[pool]) },
    poolRounds: order.map((pool) => rounds.indexOf(poolRounds[pool]) + 1),
    readings: readings.map((reading) => ({ ...reading, pool: places[reading.pool] })),
  };
}

export function addRound(content: RunContent, pools: readonly NamedPool[]): Result<RunContent> {
  const { design } = content;
  if (!design) return fail('NO_DESIGN', 'This run has no first round yet. Generate or import a design first.');
  if (pools.length === 0) return fail('EMPTY_ROUND', 'A round needs at least one test.');
  const specimenNumbers = new Map(design.specimenIds.map((id, specimen) => [id, specimen]));
  const takenNames = new Set(indexPools(design.poolIds).keys());
  const added: number[][] = [];
  for (const { id, specimenIds } of pools) {
    if (poolKey(id) === '') return fail('BLANK_POOL', 'Each new pool needs a name.');
    if (takenNames.has(poolKey(id))) return fail('DUPLICATE_POOL', `The run already has a pool named ${id}.`);
    takenNames.add(poolKey(id));
    const members = new Set<number>();
    for (const specimenId of specimenIds) {
      const specimen = specimenNumbers.get(specimenId);
      if (specimen === undefined)
        return fail('UNKNOWN_SPECIMEN', `Pool ${id} holds ${specimenId}, which is not in the run.`);
      members.add(specimen);
    }
    if (members.size === 0) return fail('EMPTY_POOL', `Pool ${id} holds no specimen.`);
    added.push([...members]);
  }
  const graph = graphFromPools(design.specimenCount, [...listPools(design), ...added]);
  if (graph.poolMembers.length > MAX_MEMBERSHIPS) {
    return fail('TOO_MANY_MEMBERSHIPS', `A run holds at most ${formatCount(MAX_MEMBERSHIPS)} pool memberships.`);
  }
  const round = lastRoundOf(content) + 1;
  return ok({
    ...content,
    design: { ...design, ...graph, poolIds: [...design.poolIds, ...pools.map(({ id }) => id.trim())] },
    poolRounds: [...content.poolRounds, ...pools.map(() => round)],
  });
}

export function markPipetted(content: RunContent, round: number, specimen: number, done: boolean): Result<RunContent> {
  if (!content.poolRounds.includes(round)) return fail('UNKNOWN_ROUND', `The run has no round ${round}.`);
  const others = content.pipetted.filter((tube) => tube.round !== round || tube.specimen !== specimen);
  if (done && others.length < content.pipetted.length) {
    return fail('ALREADY_PIPETTED', `${content.specimens[specimen].id} has already been pipetted in this round.`);
  }
  return ok({ ...content, pipetted: done ? [...others, { round, specimen }] : others });
}

export function setDeviation(content: RunContent, deviation: Deviation, present: boolean): Result<RunContent> {
  const { kind, specimen, pool } = deviation;
  const { design } = content;
  if (!design) return fail('NO_DESIGN', 'This run has no pools yet.');
  if (membersOf(design, pool).includes(specimen) !== (kind === 'missed')) {
    const belongs = kind === 'missed' ? 'does not belong in' : 'belongs in';
    return fail('BAD_DEVIATION', `${design.specimenIds[specimen]} ${belongs} pool ${design.poolIds[pool]}.`);
  }
  const others = content.deviations.filter((other) => other.specimen !== specimen || other.pool !== pool);
  const sharers = new Set([
    specimen,
    ...membersOf(design, pool),
    ...others.filter((other) => other.pool === pool).map((other) => other.specimen),
  ]);
  return ok({
    ...content,
    deviations: present ? [...others, deviation] : others,
    // Both were judgements of the pool as it was thought to be. A slip can even leave a neighbour tested alone.
    overrides: content.overrides.filter((override) => !sharers.has(override.specimen)),
    acknowledgements: content.acknowledgements.filter((acknowledgement) => acknowledgement.pool !== pool),
  });
}
