import { describeEvidence } from '../../decision/evidence.ts';
import { describeRule } from '../../decision/rule.ts';
import type { RunReport } from '../../run/report.ts';
import type { CsvCell } from '../write-csv.ts';
import type { Finding, SpecimenReport } from './specimen-report.ts';
import {
  describeOutcomes,
  findingNotices,
  interpretationOf,
  nextStepOf,
  noticeText,
  poolingStatement,
  SIMULATED_NOTICE,
} from './statements.ts';

type Column = [heading: string, cell: (finding: Finding, specimen: SpecimenReport) => CsvCell];

function rounded(value: number | null | undefined): number | null {
  return typeof value === 'number' ? Number(value.toPrecision(6)) : null;
}

function columnsOf({ content, laboratory, signOff, issuedAt, decodedAt, programVersion }: RunReport): Column[] {
  const { assay, rule, confirmation, evidenceScale, seed } = content.settings;
  const ruleText = describeRule(rule);
  const labels = content.simulated ? [SIMULATED_NOTICE] : [];
  return [
    ['specimen', (_, { specimen }) => specimen.id],
    ['pathogen', ({ pathogen }) => pathogen.name],
    ['reported', ({ reported }) => reported],
    ['status', ({ status }) => status],
    ['interpretation', interpretationOf],
    ['next_step', nextStepOf],
    ['notes', (finding) => [...labels, ...findingNotices(finding)].map(noticeText).join(' ')],
    ['posterior', ({ evidence }) => rounded(evidence?.posterior)],
    ['prior', ({ evidence }) => rounded(evidence?.prior)],
    ['log10_bayes_factor', ({ evidence }) => rounded(evidence?.log10BayesFactor)],
    ['evidence', ({ evidence }) => evidence && describeEvidence(evidence.log10BayesFactor, evidenceScale)],
    ['cutoff', ({ result }) => rounded(result.decisions.cutoff.posterior)],
    ['estimated_ct', ({ ownCt }) => rounded(ownCt?.estimate)],
    ['pools', ({ tests }) => tests.map((test) => `${test.name}: ${describeOutcomes(test)}`).join('; ')],
    ['tested_alone', ({ testedAlone }) => (testedAlone ? 'yes' : 'no')],
    ['pooling_statement', ({ tests }) => poolingStatement(tests)],
    ['specimen_source', (_, { source }) => source],
    ['test', () => assay.name],
    ['loinc', ({ pathogen }) => pathogen.loinc],
    ['run', () => content.name],
    ['laboratory', () => laboratory.name],
    ['laboratory_address', () => laboratory.address],
    ['report_date', () => issuedAt],
    ['report_version', () => signOff?.version ?? null],
    ['signed_by', () => signOff?.operator ?? null],
    ['signed_at', () => signOff?.signedAt ?? null],
    ['amendment_reason', (_, { amendmentReason }) => amendmentReason],
    ['decoded_at', () => decodedAt],
    ['method', ({ result }) => result.decoding.method],
    ['converged', ({ result }) => (result.decoding.converged ? 'yes' : 'no')],
    ['posterior_error', ({ result }) => rounded(result.decoding.posteriorError)],
    [
      'prevalence',
      ({ pathogen, result }) => rounded(result.decoding.learned?.prevalence.estimate ?? pathogen.prevalence),
    ],
    ['sensitivity', ({ result }) => rounded(result.decoding.learned?.sensitivity.estimate ?? assay.sensitivity)],
    ['specificity', ({ result }) => rounded(result.decoding.learned?.specificity.estimate ?? assay.specificity)],
    ['rule', () => ruleText],
    ['confirmation', () => confirmation],
    ['seed', () => seed],
    ['program_version', () => programVersion],
  ];
}

/** A heading row, then one row for each specimen and pathogen. The list's other columns come last. */
export function* resultRows(report: RunReport, specimens: Iterable<SpecimenReport>): Generator<CsvCell[]> {
  const columns = columnsOf(report);
  const fields = new Set<string>();
  for (const specimen of report.content.specimens) for (const heading in specimen.fields) fields.add(heading);
  const headings = columns.map(([heading]) => heading);
  for (const field of fields) {
    // A list's own "status" or "reported" column must never pass for the result's.
    let heading = field;
    while (headings.some((taken) => taken.toLowerCase() === heading.trim().toLowerCase())) heading = `list_${heading}`;
    headings.push(heading);
    columns.push([
      heading,
      (_, { specimen }) => (Object.hasOwn(specimen.fields, field) ? specimen.fields[field] : null),
    ]);
  }
  yield headings;
  for (const specimen of specimens) {
    for (const finding of specimen.findings) yield columns.map(([, cell]) => cell(finding, specimen));
  }
}
