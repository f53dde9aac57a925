import type { Reported } from '../../decision/calls.ts';
import { mayBeNegative, testHistories, wasTestedAlone } from '../../decision/safety.ts';
import { membersOf, poolSizeOf, poolsOf, transpose, type Design, type Specimen } from '../../design/design.ts';
import type { Estimate } from '../../inference/model.ts';
import { logit } from '../../probability.ts';
import type { Pathogen } from '../../run/assay.ts';
import { pipettedDesign, readingsOf } from '../../run/decode-inputs.ts';
import type { RunReport } from '../../run/report.ts';
import { needsTest } from '../../run/results.ts';
import type { PathogenResult, RunReading } from '../../run/run.ts';
import { patientOf, type Patient } from './patient.ts';
import { redactorOf } from './redact.ts';

/** `pending` has no result yet. `preliminary` has one, which is unsigned, unconverged or waits for a repeat. */
export type ReportStatus = 'pending' | 'preliminary' | 'final' | 'corrected';

export interface PoolTest {
  name: string;
  /** As it was pipetted. */
  size: number;
  readings: RunReading[];
}

/** What one specimen's report says of one pathogen. */
export interface Finding {
  pathogen: Pathogen;
  /** The whole run's, for its method and cutoff. */
  result: PathogenResult;
  reported: Reported;
  status: ReportStatus;
  tests: PoolTest[];
  testedAlone: boolean;
  positiveAlone: boolean;
  /** Reported positive by the rule without a test alone. */
  waived: boolean;
  borderline: boolean;
  override: { reason: string; operator: string; was: Reported } | null;
  /** Null for an untested specimen, whose posterior is only its prior. */
  evidence: { prior: number; posterior: number; log10BayesFactor: number; log10CutoffBayesFactor: number } | null;
  ownCt: Estimate | null;
}

/** All that is said of one specimen, in any format. Its words name no other specimen. */
export interface SpecimenReport {
  specimen: Specimen;
  patient: Patient;
  source: string;
  status: ReportStatus;
  amendmentReason: string | null;
  /** One for each pathogen. */
  findings: Finding[];
}

type Redact = ReturnType<typeof redactorOf>;

function statusOf(
  { signOff }: RunReport,
  { decoding }: PathogenResult,
  reported: Reported,
  overridden: boolean,
): ReportStatus {
  if (reported === 'untested' || reported === 'awaiting-confirmation') return 'pending';
  if (!signOff || !decoding.converged || (needsTest(reported) && !overridden)) return 'preliminary';
  return signOff.version > 1 ? 'corrected' : 'final';
}

/** Indexes one pathogen's results once, so that each specimen costs only its own pools. */
function findingsOf(
  report: RunReport,
  design: Design,
  index: number,
  redact: Redact,
): (specimen: number, pools: Omit<PoolTest, 'readings'>[], poolNumbers: Int32Array) => Finding {
  const { content } = report;
  const result = report.results[index];
  const pathogen = content.settings.assay.pathogens[index];
  const { decoding, decisions } = result;
  const readings = readingsOf(content, pathogen.name);
  const readingsByPool = Map.groupBy(readings, ({ pool }) => pool);
  const histories = testHistories(design, readings);
  const borderline = new Set(decisions.borderline);
  const ownCts = new Map(decoding.ownCt.map((estimate) => [estimate.specimen, estimate]));
  const overrides = new Map(
    content.overrides
      .filter((override) => override.pathogen === pathogen.name)
      .map((override) => [override.specimen, override]),
  );

  return (specimen, pools, poolNumbers) => {
    const reported = result.reported[specimen];
    const override = overrides.get(specimen);
    const testedAlone = wasTestedAlone(histories[specimen]);
    const prior = decoding.prior[specimen];
    const evidence = {
      prior,
      posterior: decoding.posterior[specimen],
      log10BayesFactor: decoding.log10BayesFactor[specimen],
      log10CutoffBayesFactor: (decisions.cutoff.logOdds - logit(prior)) / Math.LN10,
    };
    return {
      pathogen,
      result,
      reported,
      status: statusOf(report, result, reported, override !== undefined),
      tests: pools.map((pool, place) => ({ ...pool, readings: readingsByPool.get(poolNumbers[place]) ?? [] })),
      testedAlone,
      positiveAlone: testedAlone && !mayBeNegative(histories[specimen]),
      waived: reported === 'positive' && !testedAlone && !override,
      borderline: borderline.has(specimen),
      override: override
        ? {
            reason: redact(override.reason, content.specimens[specimen]),
            operator: override.operator,
            was: decisions.reported[specimen],
          }
        : null,
      evidence: decisions.calls[specimen] === 'untested' ? null : evidence,
      ownCt: (reported !== 'negative' && ownCts.get(specimen)) || null,
    };
  };
}

/** The reports of the given specimens, made one at a time so that a large run is never held whole. */
export function* specimenReports(report: RunReport, specimens: Iterable<number>): Generator<SpecimenReport> {
  const { content, signOff } = report;
  const planned = content.design;
  const design = pipettedDesign(content);
  if (!planned || !design) throw new RangeError('a run without a design has no results');
  const specimenPools = transpose(design);
  const redact = redactorOf(content.specimens);
  const finders = report.results.map((_, index) => findingsOf(report, design, index, redact));
  // A test alone is often named after its specimen, and a wrong transfer can put a stranger in it.
  const nameOf = (pool: number, specimen: number): string =>
    poolSizeOf(planned, pool) === 1 && membersOf(planned, pool)[0] !== specimen
      ? `No. ${pool + 1}`
      : design.poolIds[pool];

  for (const number of specimens) {
    const specimen = content.specimens[number];
    const patient = patientOf(specimen.fields);
    const poolNumbers = poolsOf(specimenPools, number);
    const pools = Array.from(poolNumbers, (pool) => ({ name: nameOf(pool, number), size: poolSizeOf(design, pool) }));
    const findings = finders.map((find) => find(number, pools, poolNumbers));
    yield {
      specimen,
      patient,
      source: patient.source || content.settings.assay.specimenSource,
      status: findings.every(({ status }) => status === findings[0].status) ? findings[0].status : 'preliminary',
      amendmentReason: signOff?.amendmentReason ? redact(signOff.amendmentReason, specimen) : null,
      findings,
    };
  }
}
