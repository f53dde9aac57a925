import { poolKey, transpose, type Design } from '../../design/design.ts';
import { compareWells, parseWell } from '../../design/wells.ts';
import { MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../limits.ts';
import { counted, listNames } from '../../wording.ts';
import { checkIdentifier, warnOfSuspectIdentifiers } from '../table/identifier-cells.ts';
import { Faults, refuse, refuseLimit } from '../table/refusal.ts';
import { confirmEncoding, warn, type Source } from '../table/source.ts';

/** Names in order of first appearance, each with its row. */
class Names {
  readonly ids: string[] = [];
  readonly rows: number[] = [];
  readonly numbers = new Map<string, number>();

  add(id: string, row: number): number {
    this.numbers.set(id, this.ids.length);
    this.rows.push(row);
    return this.ids.push(id) - 1;
  }
}

const indicesOf = (ids: readonly string[]): Int32Array => Int32Array.from(ids.keys());

/** Series such as P1, P2, P10 in order of number, and series in order of first appearance: a later round stays later. */
function poolOrder(ids: readonly string[]): Int32Array {
  const wells = ids.length <= 384 ? ids.flatMap((id) => parseWell(id) ?? []) : [];
  if (wells.length === ids.length && wells.some(({ row, column }) => row + column === 0)) {
    return indicesOf(ids).sort((a, b) => compareWells(wells[a], wells[b]) || a - b);
  }
  const firstOfSeries = new Map<string, number>();
  const [series, numbers] = [new Int32Array(ids.length), new Float64Array(ids.length)];
  ids.forEach((id, pool) => {
    let digits = id.length;
    while (digits > 0 && id[digits - 1] >= '0' && id[digits - 1] <= '9') digits--;
    const stem = poolKey(id.slice(0, digits));
    if (!firstOfSeries.has(stem)) firstOfSeries.set(stem, pool);
    series[pool] = firstOfSeries.get(stem) ?? pool;
    numbers[pool] = Number(id.slice(digits));
  });
  return indicesOf(ids).sort((a, b) => series[a] - series[b] || numbers[a] - numbers[b] || a - b);
}

/** As they first appear, unless they are simply numbered from 1. */
function specimenOrder(ids: readonly string[]): Int32Array {
  const areNumbered = ids.every((id) => /^\d+$/.test(id) && Number(id) <= ids.length);
  return areNumbered ? indicesOf(ids).sort((a, b) => Number(ids[a]) - Number(ids[b]) || a - b) : indicesOf(ids);
}

function ranksOf(order: Int32Array): Int32Array {
  const ranks = new Int32Array(order.length);
  order.forEach((index, rank) => (ranks[index] = rank));
  return ranks;
}

/** Collects memberships in any order and from any layout, in typed arrays, and makes one design of them. */
export class DesignBuilder {
  readonly faults = new Faults();
  private readonly specimens = new Names();
  private readonly pools = new Names();
  /** A specimen and a pool for each membership. */
  private pairs = new Int32Array(1024);
  private count = 0;
  private lastSpecimen = -1;

  /** The specimen's number. */
  specimen(id: string, row: number): number {
    const { specimens } = this;
    if (this.lastSpecimen >= 0 && specimens.ids[this.lastSpecimen] === id) return this.lastSpecimen;
    this.lastSpecimen = specimens.numbers.get(id) ?? specimens.add(id, row);
    if (specimens.ids.length > MAX_SPECIMENS) refuseLimit('TOO_MANY_SPECIMENS');
    return this.lastSpecimen;
  }

  /** The pool's number. Its first spelling names it. */
  pool(id: string, row: number): number {
    const { numbers } = this.pools;
    const known = numbers.get(id);
    if (known !== undefined) return known;
    const pool = numbers.get(poolKey(id)) ?? this.pools.add(id, row);
    numbers.set(id, pool).set(poolKey(id), pool);
    return pool;
  }

  add(specimen: number, pool: number): void {
    if (this.count === MAX_MEMBERSHIPS) refuseLimit('TOO_MANY_MEMBERSHIPS');
    if (2 * this.count === this.pairs.length) {
      const grown = new Int32Array(2 * this.pairs.length);
      grown.set(this.pairs);
      this.pairs = grown;
    }
    this.pairs[2 * this.count] = specimen;
    this.pairs[2 * this.count++ + 1] = pool;
  }

  /** Each specimen's pools, as the rows of a graph whose transpose is the design with its members in order. */
  private bySpecimen(specimenRanks: Int32Array, poolRanks: Int32Array): { starts: Int32Array; pools: Int32Array } {
    const { pairs, count } = this;
    const starts = new Int32Array(specimenRanks.length + 1);
    for (let pair = 0; pair < count; pair++) starts[specimenRanks[pairs[2 * pair]] + 1]++;
    for (let rank = 1; rank < starts.length; rank++) starts[rank] += starts[rank - 1];
    const nextFree = starts.slice();
    const pools = new Int32Array(count);
    for (let pair = 0; pair < count; pair++)
      pools[nextFree[specimenRanks[pairs[2 * pair]]]++] = poolRanks[pairs[2 * pair + 1]];
    return { starts, pools };
  }

  finish(source: Source): { design: Design; rows: Int32Array } {
    const { specimens, pools, faults } = this;
    for (const { ids, rows } of [specimens, pools])
      ids.forEach((id, index) => checkIdentifier(id, rows[index], faults));
    const [specimensInOrder, poolsInOrder] = [specimenOrder(specimens.ids), poolOrder(pools.ids)];
    const { starts, pools: poolMembers } = this.bySpecimen(ranksOf(specimensInOrder), ranksOf(poolsInOrder));
    specimensInOrder.forEach((specimen, rank) => {
      if (starts[rank] < starts[rank + 1]) return;
      const [id, row] = [specimens.ids[specimen], specimens.rows[specimen]];
      faults.add('SPECIMEN_IN_NO_POOL', `specimen ${id} is in no pool.`, { row, details: { specimen: id } });
    });
    faults.refuseIfAny();
    if (this.count === 0) refuse('EMPTY_DESIGN', 'the file puts no specimen in any pool.');

    const byPool = transpose({ specimenCount: pools.ids.length, poolStart: starts, poolMembers });
    const specimenIds = Array.from(specimensInOrder, (specimen) => specimens.ids[specimen]);
    const poolIds = Array.from(poolsInOrder, (pool) => pools.ids[pool]);
    confirmEncoding(source, () => [...specimenIds, ...poolIds]);
    warnOfSuspectIdentifiers(source, specimenIds);
    const design = { specimenIds, poolIds, poolStart: byPool.specimenStart, poolMembers: byPool.specimenPools };
    const rows = specimensInOrder.map((specimen) => specimens.rows[specimen]);
    return { design: tidy(source, { specimenCount: specimenIds.length, ...design }), rows };
  }
}

/** What is left of reading a design once its layout is known and it has been counted. */
export type FillDesign = (builder: DesignBuilder) => void;

/** Drops repeated memberships and empty pools, and says so. */
function tidy(source: Source, design: Design): Design {
  const { poolStart, poolMembers, specimenIds } = design;
  const [poolIds, starts, empty]: [string[], number[], string[]] = [[], [0], []];
  let example = '';
  let kept = 0;
  design.poolIds.forEach((id, pool) => {
    for (let edge = poolStart[pool], previous = -1; edge < poolStart[pool + 1]; edge++) {
      const specimen = poolMembers[edge];
      if (specimen === previous) example ||= `${specimenIds[specimen]} in ${id}`;
      else poolMembers[kept++] = previous = specimen;
    }
    if (kept === starts.at(-1)) empty.push(id);
    else starts[poolIds.push(id)] = kept;
  });
  if (example) {
    warn(
      source,
      'DUPLICATE_MEMBERSHIP',
      `${counted(poolMembers.length - kept, 'duplicate membership')}, such as ${example}, counted once. Check that no other specimen was meant.`,
    );
  }
  if (empty.length > 0) warn(source, 'EMPTY_POOL', `left out for holding no specimen: ${listNames(empty)}.`);
  return {
    ...design,
    poolIds,
    poolStart: Int32Array.from(starts),
    poolMembers: example ? poolMembers.slice(0, kept) : poolMembers,
  };
}
