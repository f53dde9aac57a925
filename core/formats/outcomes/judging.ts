import type { RunReading } from '../../run/run.ts';
import { counted, listNames } from '../../wording.ts';
import type { Signal } from '../instruments/signal.ts';
import { warn, type Origin } from '../table/source.ts';
import type { FilePlate, OutcomeContext } from './context.ts';
import { amplifiesBefore, failedControl } from './controls.ts';
import { placeWells, type Well } from './placing.ts';
import { fillTargets, matchTargets, type PlateTargets, type Target } from './targets.ts';

type Verdict = Pick<RunReading, 'outcome' | 'ct' | 'note'>;

/** One test of one pool. */
interface Test {
  pool: number;
  signals: Signal[];
}

/** Earlier than this, a curve has more likely crossed its threshold by drift than by amplification. */
const EARLIEST_CT = 5;

/** A pool's wells are replicates, unless they measure different targets: then together they are one test. */
function gatherTests(wells: readonly Well[], { internalControl }: PlateTargets): Test[] {
  const isControl = (signal: Signal): boolean => internalControl?.measures(signal) ?? false;
  const isTwin = (a: Signal, b: Signal): boolean => a.target === b.target && a.dye === b.dye;
  const tests: Test[] = [];
  const latest = new Map<number, Test[]>();
  for (const { pool, signals } of wells) {
    if (pool === undefined) continue;
    const telling = signals.every(isControl) ? signals : signals.filter((signal) => !isControl(signal));
    const earlier = latest.get(pool) ?? [];
    const test = earlier.find((other) => !other.signals.some((a) => telling.some((b) => isTwin(a, b))));
    if (test) test.signals = [...test.signals, ...signals];
    else latest.set(pool, [...earlier.slice(-20), tests[tests.push({ pool, signals }) - 1]]);
  }
  return tests;
}

function earliest(signals: readonly Signal[]): number | null {
  const ct = signals.reduce((least, signal) => Math.min(least, signal.ct ?? Infinity), Infinity);
  return ct === Infinity ? null : ct;
}

/** Any target amplifying is positive. Negative needs every target measured, none in doubt, and the internal control. */
function judgeTest(
  { signals }: Test,
  targets: readonly Target[],
  control: PlateTargets['internalControl'],
  ctCutoff: number,
): Verdict | null {
  const own = signals.filter((signal) => targets.some(({ measures }) => measures(signal)));
  if (own.length === 0) return null;
  const positives = own.filter((signal) => amplifiesBefore({ ...signal, note: undefined }, ctCutoff));
  if (positives.length > 0) return { outcome: 'positive', ct: earliest(positives) };

  const invalid = (note?: string): Verdict => ({ outcome: 'invalid', ct: earliest(own), ...(note && { note }) });
  const doubted = own.find(({ status, note }) => status === 'review' || note !== undefined);
  if (doubted) return invalid(doubted.note);
  const lacking = targets.find(({ measures }) => !own.some(measures));
  if (lacking) return invalid(`${lacking.name} has no result`);
  if (control) {
    const checks = signals.filter(control.measures);
    const failed = checks.find((signal) => !amplifiesBefore(signal, control.maxCt));
    if (checks.length === 0) return invalid(`the internal control ${control.name} has no result`);
    if (failed)
      return invalid(failed.note ?? `the internal control ${control.name} did not amplify before Ct ${control.maxCt}`);
  }
  return { outcome: 'negative', ct: earliest(own) };
}

function warnOfOddReadings(
  origin: Origin,
  readings: readonly RunReading[],
  poolIds: readonly string[],
  ctCutoff: number,
): void {
  const say = (code: string, odd: RunReading[], sentence: (names: string) => string): void => {
    const names = [...new Set(odd.map(({ pool }) => poolIds[pool]))];
    if (names.length > 0) warn(origin, code, sentence(listNames(names)));
  };
  const doubted = readings.filter(({ note }) => note !== undefined);
  say(
    'WELLS_INVALID',
    doubted,
    (names) => `invalid, and to be reviewed or repeated: ${names}. In ${poolIds[doubted[0].pool]}, ${doubted[0].note}.`,
  );
  const positives = readings.filter(({ outcome }) => outcome === 'positive');
  const early = positives.filter(({ ct }) => ct !== null && ct < EARLIEST_CT);
  say(
    'EARLY_CT',
    early,
    (names) => `taken as positive, but a Ct below ${EARLIEST_CT} may be an artefact. Look at the curves of ${names}.`,
  );
  // A laboratory may have a cutoff of its own, but none calls a pool negative that is stronger than a positive one.
  const latest = positives.reduce((most, { ct }) => Math.max(most, ct ?? 0), 0) || 0.75 * ctCutoff;
  const strong = readings.filter(({ outcome, ct }) => outcome === 'negative' && ct !== null && ct < latest);
  say('RESULT_AGAINST_CT', strong, (names) => `taken as negative, though the Ct is that of a positive: ${names}.`);
}

/** Turns one plate's signals into outcomes by the assay's rules. A failed control makes all of them invalid. */
export function judgePlate(plate: FilePlate, context: OutcomeContext): RunReading[] {
  const { origin } = plate;
  const { wellRules } = context.assay;
  const { wells, layout } = placeWells(fillTargets(plate), context);
  const pooled = wells.flatMap(({ pool, signals }) => (pool === undefined ? [] : signals));
  if (pooled.length === 0) return [];
  const targets = matchTargets(plate, pooled, context);
  const tests = gatherTests(wells, targets);
  if (!plate.namesPools && plate.signals.every(({ ct, status }) => ct === null && status !== 'amplified')) {
    warn(origin, 'NOTHING_AMPLIFIED', 'nothing amplified in any well, not even a control. Check that the run worked.');
  }

  return targets.pathogens.flatMap(({ name: pathogen, targets: own }) => {
    const readings = tests.flatMap((test): RunReading[] => {
      const verdict = judgeTest(test, own, targets.internalControl, wellRules.ctCutoff);
      const { well } = test.signals[0];
      return verdict
        ? [{ pathogen, pool: test.pool, ...verdict, ...(layout && { plate: layout.name }), ...(well && { well }) }]
        : [];
    });
    const note = failedControl(wells, own, targets, wellRules);
    if (note === null) {
      warnOfOddReadings(origin, readings, context.design.poolIds, wellRules.ctCutoff);
      return readings;
    }
    const whose = context.assay.pathogens.length > 1 ? ` for ${pathogen}` : '';
    warn(
      origin,
      'CONTROL_FAILED',
      `${note}. The plate is invalid${whose}, with its ${counted(readings.length, 'result')}.`,
    );
    return readings.map((reading) => ({ ...reading, outcome: 'invalid', note }));
  });
}

/** One outcome for each pool: positive if any replicate is, with their mean Ct; else negative if any is. */
export function mergeReplicates(readings: readonly RunReading[]): RunReading[] {
  return Array.from(Map.groupBy(readings, ({ pool, pathogen }) => `${pool} ${pathogen}`).values(), (replicates) => {
    const positives = replicates.filter(({ outcome }) => outcome === 'positive');
    if (positives.length === 0) return replicates.find(({ outcome }) => outcome === 'negative') ?? replicates[0];
    const cts = positives.flatMap(({ ct }) => ct ?? []);
    return { ...positives[0], ct: cts.length > 0 ? cts.reduce((sum, ct) => sum + ct) / cts.length : null };
  });
}
