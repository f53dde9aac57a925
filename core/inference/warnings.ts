import { mean } from '../probability.ts';
import type { Warning } from '../result.ts';
import { counted, formatCount, formatPercent, listNames } from '../wording.ts';
import type { Posteriors } from './infer.ts';
import type { DecodeInput } from './model.ts';
import { tallyReadings, type Tallies } from './network.ts';
import { expectedIfExceeded, screeningPools, type Screening } from './positive-pools.ts';
import { withoutCt } from './solve-ct.ts';
import { twinsAmong } from './twins.ts';

const MOST_LISTED = 200;
/** A reading is suspect when it is wrong with at least this probability. */
const SUSPECT = 0.75;
/** A design is overloaded when even its best calls would be wrong this often, and for this share of the positives. */
const MANY_WRONG_CALLS = 1.5;
const MANY_WRONG_PER_POSITIVE = 1 / 3;

interface Run extends DecodeInput, Omit<Posteriors, 'method'> {
  ran: Posteriors['method'];
  tallies: Tallies;
  screening: Screening;
}

function unsettled({ converged, ran, posteriorError }: Run): Warning[] {
  if (converged) return [];
  if (ran === 'bp') {
    const message =
      'Belief propagation did not converge, so these posteriors cannot be trusted. Choose another method, or test more pools.';
    return [{ code: 'NOT_CONVERGED', message }];
  }
  const message = `The sampler has not mixed: its chains still disagree, and a posterior may be off by ${posteriorError?.toFixed(2)}. Test the likeliest specimens alone, and decode again.`;
  return [{ code: 'NOT_MIXED', message }];
}

function unusedCt({ model, ran, readings }: Run): Warning[] {
  if (!model.ct) return [];
  if (ran === 'bp') {
    const message =
      'This run is too large to weigh its Ct values. It was decoded from positive and negative outcomes, allowing for dilution.';
    return [{ code: 'CT_NOT_USED', message }];
  }
  const positives = readings.filter(({ outcome }) => outcome === 'positive');
  if (positives.length === 0 || positives.some(({ ct }) => ct !== null)) return [];
  const message =
    'No positive pool has a Ct value, so only positive and negative outcomes counted, allowing for dilution.';
  return [{ code: 'CT_NOT_USED', message }];
}

function suspectPools({ design, tallies, poolPosterior }: Run): Warning[] {
  const kinds = [
    {
      read: 'positive',
      counts: tallies.positives,
      truth: 'no positive specimen',
      cause: 'contamination or a stray signal',
    },
    {
      read: 'negative',
      counts: tallies.negatives,
      truth: 'a positive specimen',
      cause: 'a failed well or a weak specimen',
    },
  ];
  return kinds.flatMap(({ read, counts, truth, cause }) => {
    const doubt = (pool: number): number => (read === 'positive' ? 1 - poolPosterior[pool] : poolPosterior[pool]);
    const suspects: number[] = [];
    for (let pool = 0; pool < counts.length; pool++)
      if (counts[pool] > 0 && doubt(pool) >= SUSPECT) suspects.push(pool);
    if (suspects.length === 0) return [];
    const names = suspects.sort((a, b) => doubt(b) - doubt(a)).map((pool) => design.poolIds[pool]);
    const [subject, holds, it] = names.length === 1 ? ['Pool', 'holds', 'it'] : ['Pools', 'hold', 'them'];
    const message = `${subject} ${listNames(names)} read ${read}, but probably ${holds} ${truth}. The cause may be ${cause}; consider repeating ${it}.`;
    return [{ code: 'SUSPECT_POOL', message, pools: names.slice(0, MOST_LISTED) }];
  });
}

function tooManyPositivePools({ screening, prior }: Run): Warning[] {
  const expected = expectedIfExceeded(screening);
  if (expected === null) return [];
  const prevalence = formatPercent(Number(mean(prior).toPrecision(2)));
  const message = `${formatCount(screening.observed)} of ${counted(screening.pools.length, 'pool')} read positive, where a prevalence of ${prevalence} explains about ${formatCount(expected)}. Either the prevalence is higher than assumed, and the posteriors are too low, or the plate is contaminated.`;
  return [{ code: 'TOO_MANY_POSITIVE_POOLS', message }];
}

/** A pool says most when it is as likely positive as negative. Past that, more positives only blur the picture. */
function designTooSmall({ screening, posterior }: Run): Warning[] {
  if (2 * screening.observed <= screening.pools.length) return [];
  let positives = 0;
  let wrongCalls = 0;
  for (const probability of posterior) {
    positives += probability;
    wrongCalls += Math.min(probability, 1 - probability);
  }
  if (wrongCalls < Math.max(MANY_WRONG_CALLS, MANY_WRONG_PER_POSITIVE * positives)) return [];
  const message = `The design is too small for this many positives (about ${formatCount(positives)}): ${formatCount(screening.observed)} of ${counted(screening.pools.length, 'pool')} read positive, too many to single them out. Expect many retests, and use more or smaller pools next time.`;
  return [{ code: 'DESIGN_TOO_SMALL', message }];
}

/** Twins that their pools have cleared need no telling apart. */
function indistinguishable({ design, tallies, log10BayesFactor }: Run): Warning[] {
  const implicated: number[] = [];
  for (let specimen = 0; specimen < design.specimenCount; specimen++)
    if (log10BayesFactor[specimen] > 0) implicated.push(specimen);
  const sets = twinsAmong(design, implicated, (pool) => tallies.positives[pool] + tallies.negatives[pool] > 0).map(
    (twins) => twins.map((twin) => design.specimenIds[twin]),
  );
  if (sets.length === 0) return [];
  const shown = sets.slice(0, 3).map((twins) => listNames(twins, 5));
  if (sets.length > shown.length) shown.push(`and ${counted(sets.length - shown.length, 'more such set')}`);
  const message = `The design cannot tell these specimens apart, because they are in the same valid pools: ${shown.join('; ')}. Test them alone.`;
  return [{ code: 'INDISTINGUISHABLE_SPECIMENS', message, specimens: sets.flat().slice(0, MOST_LISTED) }];
}

/** The checks on every run, gravest first. `input.model` is the one that the posteriors came from. */
export function warningsOf(input: DecodeInput, posteriors: Posteriors): Warning[] {
  const { design, readings, model } = input;
  const tallies = tallyReadings(design, readings);
  const pools = screeningPools(design, tallies);
  const observed = pools.filter((pool) => tallies.positives[pool] > tallies.negatives[pool]).length;
  const screening = { graph: design, pools, observed, model: withoutCt(model), prior: posteriors.prior };
  const run = { ...posteriors, ...input, ran: posteriors.method, tallies, screening };
  const checks = [unsettled, unusedCt, tooManyPositivePools, designTooSmall, suspectPools, indistinguishable];
  return checks.flatMap((check) => check(run));
}
