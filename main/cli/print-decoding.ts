import { describeEvidence } from '../../core/decision/evidence.ts';
import { posteriorRoc } from '../../core/decision/roc.ts';
import { writeCsv, type CsvCell } from '../../core/formats/write-csv.ts';
import type { Estimate } from '../../core/inference/model.ts';
import type { Warning } from '../../core/result.ts';
import type { PathogenResult, RunContent } from '../../core/run/run.ts';
import { formatPercent } from '../../core/wording.ts';
import { printWarnings } from './io.ts';

export interface DecodedRun {
  content: RunContent;
  result: PathogenResult;
  /** Beside the result's own. */
  warnings: Warning[];
  computeSeconds: number;
}

interface SpecimenLine {
  id: string;
  prior: number;
  posterior: number;
  log10BayesFactor: number;
  decision: string;
  reported: string;
  evidence: string;
  borderline: boolean;
  ownCt?: Estimate;
}

/** A large run's output is never held whole. */
const LINES_PER_WRITE = 5000;

function* batchesOf({ content, result }: DecodedRun): Generator<SpecimenLine[]> {
  const { decoding, decisions, reported } = result;
  const borderline = new Set(decisions.borderline);
  const ownCts = new Map(decoding.ownCt.map(({ specimen, ...estimate }) => [specimen, estimate]));
  for (let first = 0; first < content.specimens.length; first += LINES_PER_WRITE) {
    yield content.specimens.slice(first, first + LINES_PER_WRITE).map(({ id }, offset) => {
      const specimen = first + offset;
      return {
        id,
        prior: decoding.prior[specimen],
        posterior: decoding.posterior[specimen],
        log10BayesFactor: decoding.log10BayesFactor[specimen],
        decision: decisions.calls[specimen],
        reported: reported[specimen],
        evidence: describeEvidence(decoding.log10BayesFactor[specimen], content.settings.evidenceScale),
        borderline: borderline.has(specimen),
        ownCt: ownCts.get(specimen),
      };
    });
  }
}

function printAsJson(run: DecodedRun, warnings: Warning[]): void {
  const { decoding, decisions, pathogen } = run.result;
  const { method, converged, posteriorError, learned } = decoding;
  const { posterior, bayesFactor } = decisions.cutoff;
  const summary = {
    pathogen,
    method,
    converged,
    posteriorError,
    cutoff: { posterior, bayesFactor },
    expected: { ...decisions.expected, auc: posteriorRoc(decoding.posterior).auc },
    learned: learned ?? undefined,
    warnings,
    computeSeconds: run.computeSeconds,
  };
  let separator = `${JSON.stringify(summary).slice(0, -1)},"specimens":[`;
  for (const batch of batchesOf(run)) {
    process.stdout.write(separator + JSON.stringify(batch).slice(1, -1));
    separator = ',';
  }
  process.stdout.write(']}\n');
}

function printAsCsv(run: DecodedRun): void {
  const short = (value: number | undefined): CsvCell => (value === undefined ? null : Number(value.toPrecision(6)));
  const headings = 'specimen,reported,decision,posterior,log10BayesFactor,evidence,prior,borderline,ownCt,converged';
  process.stdout.write(`${headings}\n`);
  for (const batch of batchesOf(run)) {
    const rows = batch.map((line) => [
      line.id,
      line.reported,
      line.decision,
      short(line.posterior),
      short(line.log10BayesFactor),
      line.evidence,
      short(line.prior),
      String(line.borderline),
      short(line.ownCt?.estimate),
      // On every row, because the warning does not travel with the file.
      String(run.result.decoding.converged),
    ]);
    process.stdout.write(writeCsv(rows));
  }
  for (const [name, { estimate, low, high }] of Object.entries(run.result.decoding.learned ?? {})) {
    const interval = `${formatPercent(low)} to ${formatPercent(high)}`;
    process.stderr.write(`learned ${name}: ${formatPercent(estimate)} (95% interval ${interval})\n`);
  }
}

/** The result of `decode`, and of `show`. */
export function printDecoding(run: DecodedRun, json: boolean): void {
  const warnings = [...run.warnings, ...run.result.warnings];
  printWarnings(warnings);
  if (json) printAsJson(run, warnings);
  else printAsCsv(run);
}
