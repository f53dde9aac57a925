import { poolCountOf, poolsOf, transpose } from '../../design/design.ts';
import { logistic } from '../../probability.ts';
import type { Candidate, NextTest, Situation } from './situation.ts';

/** The expected positives up to which a test takes in others. Fuller ones did worse in simulation. */
const FULL_LOAD = 0.42;
/** The posterior from which a specimen is worth a place in one test, in two and in three. */
const LEAST_POSTERIORS = [0.004, 0.02, 0.04];
/** Two specimens that already share a pool are better tested apart, which tells between them. */
const RIVALRY = 2;
/** A specimen looks for its place among this many tests, so that the work grows only as the run does. */
const TESTS_CONSIDERED = 32;

interface Host {
  /** The number that it will have among the run's pools. */
  pool: number;
  members: number[];
  load: number;
  /** The part of its load that each other pool, old or new, holds too. */
  sharedLoad: Map<number, number>;
}

/**
 * A test of one specimen that is probably negative has room to spare. This fills it with others in doubt, whose
 * evidence then comes at no further test, for the decoder to untangle. A test that the safety rules demand stays as it is.
 */
export function shareTests(
  { graph, specimenTypes }: Situation,
  candidates: readonly Candidate[],
  tests: readonly NextTest[],
  maxPoolSize: number,
): NextTest[] {
  const posteriors = new Map<number, number>();
  const leastLogOdds = Math.log(LEAST_POSTERIORS[0]);
  for (const { specimen, logOdds } of candidates)
    if (logOdds > leastLogOdds) posteriors.set(specimen, logistic(logOdds));
  const loadOf = (specimen: number): number => -Math.log1p(-(posteriors.get(specimen) ?? 0));
  const earlier = transpose(graph);
  const hostsOf = new Map<number, Host[]>();
  const poolsWith = (specimen: number): number[] => [
    ...poolsOf(earlier, specimen),
    ...(hostsOf.get(specimen) ?? []).map(({ pool }) => pool),
  ];
  const join = (host: Host, specimen: number): void => {
    const load = loadOf(specimen);
    const share = ({ sharedLoad }: Host, pool: number): unknown =>
      sharedLoad.set(pool, (sharedLoad.get(pool) ?? 0) + load);
    const others = hostsOf.get(specimen) ?? [];
    for (const pool of poolsWith(specimen)) share(host, pool);
    for (const other of others) share(other, host.pool);
    hostsOf.set(specimen, [...others, host]);
    host.members.push(specimen);
    host.load += load;
  };
  const hosts = tests.map(({ members }, index) => {
    const host: Host = { pool: poolCountOf(graph) + index, members: [], load: 0, sharedLoad: new Map() };
    for (const specimen of members) join(host, specimen);
    return host;
  });

  const open = Map.groupBy(
    hosts.filter(({ load }, index) => load < FULL_LOAD && !tests[index].demanded),
    ({ members }) => specimenTypes?.[members[0]],
  );
  let turn = 0;
  const bestHostFor = (specimen: number): Host | undefined => {
    const ofType = open.get(specimenTypes?.[specimen]) ?? [];
    const room = FULL_LOAD - loadOf(specimen);
    const pools = poolsWith(specimen);
    let best: { host?: Host; crowding: number } = { crowding: Infinity };
    for (let step = Math.min(TESTS_CONSIDERED, ofType.length); step > 0; step--) {
      const host = ofType[turn++ % ofType.length];
      if (host.load > room || host.members.length >= maxPoolSize || pools.includes(host.pool)) continue;
      const crowding = pools.reduce((sum, pool) => sum + RIVALRY * (host.sharedLoad.get(pool) ?? 0), host.load);
      if (crowding < best.crowding) best = { host, crowding };
    }
    return best.host;
  };
  const likeliestFirst = [...posteriors].sort((a, b) => b[1] - a[1]);
  LEAST_POSTERIORS.forEach((least, places) => {
    for (const [specimen, posterior] of likeliestFirst) {
      const host = posterior >= least && (hostsOf.get(specimen)?.length ?? 0) <= places && bestHostFor(specimen);
      if (host) join(host, specimen);
    }
  });

  return tests.map((test, index) => {
    const { members } = hosts[index];
    return members.length > test.members.length
      ? { ...test, members: members.sort((a, b) => a - b), purpose: 'shared' }
      : test;
  });
}
