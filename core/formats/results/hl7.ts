/** HL7 v2.5.1 ORU^R01: chapter 7 for the segments, and section 2.7 for escaping. */
import type { Pathogen } from '../../run/assay.ts';
import type { RunReport } from '../../run/report.ts';
import { fieldComments, findingComments, reportComments, RESULT_CODES, type Digest } from './messages.ts';
import { fullNameOf, sexOf } from './patient.ts';
import type { Finding, ReportStatus, SpecimenReport } from './specimen-report.ts';
import { parseMoment } from './times.ts';

/** For both OBR-25 and OBX-11. */
const STATUS_CODES: Record<ReportStatus, string> = { pending: 'I', preliminary: 'P', final: 'F', corrected: 'C' };
const ESCAPES: Record<string, string> = { '|': 'F', '^': 'S', '&': 'T', '~': 'R', '\\': 'E' };
const CONTROL_ID_LENGTH = 20;

/** A raw control character could end the segment, or the frame that carries the message. */
function escaped(text: string): string {
  // Two quotation marks alone tell the receiver to delete the field.
  if (text === '""') return '\\X22\\\\X22\\';
  return text.replace(/[|^&~\\\p{Cc}]/gu, (character) => {
    const bytes = encodeURIComponent(character).replaceAll('%', '');
    return `\\${ESCAPES[character] ?? `X${bytes}`}\\`;
  });
}

function components(...texts: string[]): string {
  return texts.map(escaped).join('^').replace(/\^+$/, '');
}

/** `fields` are already escaped, and go by their numbers in the standard. */
function segment(name: string, fields: Record<number, string>): string {
  const values = Object.assign([name], fields);
  // MSH-1 is the separator itself.
  if (name === 'MSH') values.splice(1, 1);
  return `${values.join('|').replace(/\|+$/, '')}\r`;
}

function timestamp(iso: string): string {
  const moment = parseMoment(iso);
  return moment
    ? `${moment.date.replaceAll('-', '')}${moment.time ?? ''}${moment.offset ?? ''}`.replaceAll(':', '')
    : '';
}

function notes(comments: string[]): string[] {
  const lines = comments.flatMap((comment) => comment.split(/[\r\n]+/)).filter((line) => line.trim());
  return lines.map((line, index) => segment('NTE', { 1: String(index + 1), 2: 'L', 3: escaped(line) }));
}

/** "L" marks a code of the laboratory's own. */
function testCode({ name, loinc }: Pathogen): string {
  return loinc ? components(loinc, name, 'LN') : components(name, name, 'L');
}

/** PID-3 and PID-5 are required, so the specimen's number stands in for a missing one, and "U" for no name. */
function patientSegments({ specimen, patient }: SpecimenReport): string[] {
  if (!patient.id && !fullNameOf(patient)) return [];
  const name = patient.familyName ? components(patient.familyName, patient.givenName) : escaped(fullNameOf(patient));
  return [
    segment('PID', {
      1: '1',
      3: patient.id ? components(patient.id, '', '', '', 'PI') : components(specimen.id, '', '', '', 'U'),
      5: name || '^^^^^^U',
      7: timestamp(patient.born),
      8: sexOf(patient)?.[0].toUpperCase() ?? '',
    }),
  ];
}

function observation(report: RunReport, { patient }: SpecimenReport, finding: Finding, index: number): string[] {
  const { laboratory, signOff, content } = report;
  const codes = RESULT_CODES[finding.reported];
  return [
    segment('OBX', {
      1: String(index + 1),
      2: 'CWE',
      3: testCode(finding.pathogen),
      5: codes ? components(codes.snomed, codes.display, 'SCT') : '',
      8: codes?.flag ?? '',
      11: STATUS_CODES[finding.status],
      14: timestamp(patient.collected),
      16: signOff ? components('', signOff.operator) : '',
      17: components('', content.settings.assay.name),
      19: timestamp(report.decodedAt),
      23: escaped(laboratory.name),
      24: escaped(laboratory.address.trim().replace(/,?\s*[\r\n]\s*/g, ', ')),
      25: components('', laboratory.director),
    }),
    ...notes(findingComments(report, finding)),
  ];
}

/** One specimen's message. A file of several has one after the other. */
export function writeHl7Message(report: RunReport, specimenReport: SpecimenReport, digest: Digest): string {
  const { content, laboratory, signOff, issuedAt, runId } = report;
  const { specimen, patient, source, status, findings } = specimenReport;
  const { assay } = content.settings;
  const accession = escaped(specimen.id);
  const outcome = findings.map(({ reported }) => reported).join();
  return [
    segment('MSH', {
      2: '^~\\&',
      3: 'Poolwise',
      4: escaped(laboratory.name),
      7: timestamp(issuedAt),
      9: 'ORU^R01^ORU_R01',
      10: digest(runId, specimen.id, signOff?.version ?? 0, outcome, issuedAt).slice(0, CONTROL_ID_LENGTH),
      11: content.simulated ? 'T' : 'P',
      12: '2.5.1',
      18: 'UNICODE UTF-8',
    }),
    ...patientSegments(specimenReport),
    segment('ORC', { 1: 'RE', 3: accession }),
    segment('OBR', {
      1: '1',
      3: accession,
      4: findings.length === 1 ? testCode(findings[0].pathogen) : components(assay.name, assay.name, 'L'),
      7: timestamp(patient.collected),
      20: escaped(content.name),
      22: timestamp(signOff?.signedAt ?? issuedAt),
      25: STATUS_CODES[status],
    }),
    ...notes([...reportComments(report, specimenReport), ...fieldComments(specimenReport)]),
    ...findings.flatMap((finding, index) => observation(report, specimenReport, finding, index)),
    segment('SPM', {
      1: '1',
      2: `${accession}^${accession}`,
      4: components('', source || 'Not stated'),
      17: timestamp(patient.collected),
      18: timestamp(patient.received),
    }),
  ].join('');
}
