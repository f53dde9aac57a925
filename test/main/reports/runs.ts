import { graphFromPools, nameDesign, type Specimen } from '../../../core/design/design.ts';
import { decode } from '../../../core/inference/decode.ts';
import type { Outcome } from '../../../core/inference/model.ts';
import { DEFAULT_ASSAY } from '../../../core/run/assay.ts';
import { decodeInputsOf } from '../../../core/run/decode-inputs.ts';
import type { ReportFormat, RunReport, SignOff } from '../../../core/run/report.ts';
import { resultsOf } from '../../../core/run/results.ts';
import { newRunContent, type RunContent } from '../../../core/run/run.ts';
import { renderReport } from '../../../main/reports/index.ts';
import { valueOf } from '../../support/results.ts';

export const COVID = { name: 'SARS-CoV-2 RNA', loinc: '94500-6', prevalence: 0.02, targets: [] };
export const FLU = { name: 'Influenza A', loinc: '', prevalence: 0.05, targets: [] };
export const SIGNED: SignOff = {
  version: 1,
  operator: 'Operator A',
  signedAt: '2026-03-04T15:30:00+01:00',
  amendmentReason: null,
};
export const CORRECTED: SignOff = { ...SIGNED, version: 2, amendmentReason: 'Pool P01 was read from the wrong well.' };

export function runOf(count: number, pools: number[][], outcomes: (Outcome | null)[]): RunContent {
  const assay = {
    ...DEFAULT_ASSAY,
    name: 'Respiratory RT-PCR',
    specimenSource: 'Nasopharyngeal swab',
    pathogens: [COVID],
  };
  const design = nameDesign(graphFromPools(count, pools));
  return {
    ...newRunContent('Morning run', assay),
    design,
    specimens: design.specimenIds.map((id) => ({ id, prior: null, fields: {} })),
    poolRounds: pools.map(() => 1),
    readings: outcomes.flatMap((outcome, pool) =>
      outcome ? { pathogen: COVID.name, pool, outcome, ct: outcome === 'positive' ? 31.24 : null } : [],
    ),
  };
}

/** Which specimen of `everyResult` gets which result. */
export const WHO = { positive: 'S001', negative: 'S002', awaiting: 'S005', inconclusive: 'S007', untested: 'S009' };

/** Separate small groups, one for each result that a report can give. */
export function everyResult(): RunContent {
  const tests: [number[], Outcome | null][] = [
    [[0, 1, 2], 'positive'],
    [[1, 2, 3], 'negative'],
    [[1, 3], 'negative'],
    [[0], 'positive'],
    [[4, 5], 'positive'],
    [[6, 7], 'negative'],
    [[6, 7], 'negative'],
    [[6], 'positive'],
    [[8, 9], 'invalid'],
    [[8, 9], null],
  ];
  return runOf(
    10,
    tests.map(([members]) => members),
    tests.map(([, outcome]) => outcome),
  );
}

/** Adds influenza, for which every pool is negative. */
export function withFlu(content: RunContent): RunContent {
  const assay = { ...content.settings.assay, pathogens: [COVID, FLU] };
  const readings = content.poolRounds.map((_, pool) => ({
    pathogen: FLU.name,
    pool,
    outcome: 'negative' as const,
    ct: null,
  }));
  return { ...content, settings: { ...content.settings, assay }, readings: [...content.readings, ...readings] };
}

export function withSpecimen(content: RunContent, number: number, change: Partial<Specimen>): RunContent {
  const specimens = content.specimens.with(number, { ...content.specimens[number], ...change });
  return { ...content, specimens, design: { ...content.design!, specimenIds: specimens.map(({ id }) => id) } };
}

export function reportOf(content: RunContent, signOff: SignOff | null = SIGNED): RunReport {
  const decodings = valueOf(decodeInputsOf(content)).map((input) => valueOf(decode(input)));
  return {
    runId: 'run-1',
    content,
    results: resultsOf(content, decodings),
    laboratory: {
      name: 'Example Laboratory',
      address: '1 Example Street\nExample City',
      phone: '555-0100',
      director: 'Director D',
    },
    signOff,
    createdAt: '2026-03-04T09:00:00+01:00',
    decodedAt: '2026-03-04T14:05:00+01:00',
    issuedAt: '2026-03-05T08:00:00+01:00',
    programVersion: '1.2.3',
  };
}

export function unconverged(report: RunReport): RunReport {
  return {
    ...report,
    results: report.results.map((result) => ({ ...result, decoding: { ...result.decoding, converged: false } })),
  };
}

export async function exported(report: RunReport, format: ReportFormat, specimenId?: string) {
  const file = valueOf(await renderReport(report, format, specimenId));
  return { ...file, text: Buffer.from(file.bytes).toString() };
}

/** Specimens in pools of ten, with every pool negative. */
export function largeRun(count: number): RunContent {
  const pools = Array.from({ length: Math.ceil(count / 10) }, (_, pool) =>
    Array.from({ length: Math.min(10, count - pool * 10) }, (_, place) => pool * 10 + place),
  );
  return runOf(
    count,
    pools,
    pools.map(() => 'negative'),
  );
}
