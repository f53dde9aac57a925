/** FHIR R4: https://hl7.org/fhir/R4/diagnosticreport.html */
import type { Pathogen } from '../../run/assay.ts';
import type { RunReport } from '../../run/report.ts';
import { fieldComments, findingComments, reportComments, RESULT_CODES, type Digest } from './messages.ts';
import { fullNameOf, sexOf } from './patient.ts';
import type { Finding, ReportStatus, SpecimenReport } from './specimen-report.ts';
import { interpretationOf } from './statements.ts';
import { parseMoment } from './times.ts';

const TERMINOLOGY = 'http://terminology.hl7.org/CodeSystem';
const TEST_DATA = { security: [{ system: `${TERMINOLOGY}/v3-ActReason`, code: 'HTEST', display: 'test health data' }] };

/** Any part of a resource. The tests hold them to the specification's own definitions. */
type Element = Record<string, unknown>;
type Resource = Element & { resourceType: string; id: string };

/** Version 8 is the kind of UUID whose bits are the maker's own. */
function uuidOf(hex: string): string {
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

function referenceTo(id: string): Element {
  return { reference: `urn:uuid:${id}` };
}

function statusOf(status: ReportStatus): 'registered' | Exclude<ReportStatus, 'pending'> {
  return status === 'pending' ? 'registered' : status;
}

/** FHIR takes a time of day only with its zone. */
function dateTimeOf(text: string): string | undefined {
  const moment = parseMoment(text);
  return moment?.time && moment.offset ? `${moment.date}T${moment.time}${moment.offset}` : moment?.date;
}

function testCode({ name, loinc }: Pathogen): Element {
  return { coding: loinc ? [{ system: 'http://loinc.org', code: loinc }] : [], text: name };
}

function valueOf({ reported }: Finding): Element {
  const codes = RESULT_CODES[reported];
  if (!codes)
    return { dataAbsentReason: { coding: [{ system: `${TERMINOLOGY}/data-absent-reason`, code: 'temp-unknown' }] } };
  const { snomed, display, flag } = codes;
  return {
    valueCodeableConcept: { coding: [{ system: 'http://snomed.info/sct', code: snomed, display }], text: display },
    interpretation: flag ? [{ coding: [{ system: `${TERMINOLOGY}/v3-ObservationInterpretation`, code: flag }] }] : [],
  };
}

/** FHIR allows no blank string, empty list or empty object, and no control character but tab and line ends. */
function pruned(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(/(?![\t\r\n])\p{Cc}/gu, ' ').trim() || undefined;
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value)
    .map(([key, member]) => [key, pruned(member)])
    .filter(([, member]) => member !== undefined);
  if (entries.length === 0) return undefined;
  return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
}

function patientResources({ patient }: SpecimenReport, id: string): Resource[] {
  const name = fullNameOf(patient);
  if (!patient.id && !name) return [];
  return [
    {
      resourceType: 'Patient',
      id,
      identifier: [{ value: patient.id }],
      name: [{ text: name, family: patient.familyName, given: [patient.givenName] }],
      gender: sexOf(patient) ?? undefined,
      birthDate: parseMoment(patient.born)?.date,
    },
  ];
}

/** Ids depend on the run and the specimen alone, so a corrected report replaces the one before it. */
function specimenResources(
  report: RunReport,
  specimenReport: SpecimenReport,
  laboratory: Element,
  digest: Digest,
): Resource[] {
  const { content, signOff } = report;
  const { specimen, patient, source, findings } = specimenReport;
  const idOf = (...parts: string[]): string => uuidOf(digest(report.runId, specimen.id, ...parts));
  const patients = patientResources(specimenReport, idOf('patient'));
  const subject = patients[0] && referenceTo(patients[0].id);
  const identifier = [{ value: specimen.id }];
  const sample: Resource = {
    resourceType: 'Specimen',
    id: idOf('specimen'),
    identifier,
    accessionIdentifier: identifier[0],
    type: { text: source },
    subject,
    receivedTime: dateTimeOf(patient.received),
    collection: { collectedDateTime: dateTimeOf(patient.collected) },
    note: fieldComments(specimenReport).map((text) => ({ text })),
  };
  const common = {
    subject,
    effectiveDateTime: dateTimeOf(patient.collected),
    issued: dateTimeOf(signOff?.signedAt ?? report.issuedAt),
    performer: [laboratory],
  };
  const comments = reportComments(report, specimenReport);
  const observations = findings.map((finding): Resource => ({
    resourceType: 'Observation',
    id: idOf('observation', finding.pathogen.name),
    status: statusOf(finding.status),
    category: [{ coding: [{ system: `${TERMINOLOGY}/observation-category`, code: 'laboratory' }] }],
    code: testCode(finding.pathogen),
    ...common,
    ...valueOf(finding),
    note: [...findingComments(report, finding), ...comments].map((text) => ({ text })),
    method: { text: content.settings.assay.name },
    specimen: { ...referenceTo(sample.id), display: specimen.id },
  }));
  const diagnosticReport: Resource = {
    resourceType: 'DiagnosticReport',
    id: idOf('report'),
    identifier,
    status: statusOf(specimenReport.status),
    category: [{ coding: [{ system: `${TERMINOLOGY}/v2-0074`, code: 'LAB' }] }],
    code: findings.length === 1 ? testCode(findings[0].pathogen) : { text: content.settings.assay.name },
    ...common,
    resultsInterpreter: [{ display: signOff?.operator }],
    specimen: [referenceTo(sample.id)],
    result: observations.map(({ id }) => referenceTo(id)),
    conclusion: [...findings.map(interpretationOf), ...comments].join(' '),
  };
  return [diagnosticReport, ...observations, sample, ...patients];
}

/** A collection bundle as JSON, in pieces: the laboratory, then each specimen's resources, one to a line. */
export function* writeFhirBundle(
  report: RunReport,
  specimens: Iterable<SpecimenReport>,
  digest: Digest,
): Generator<string> {
  const { name, address, phone } = report.laboratory;
  const meta = report.content.simulated ? TEST_DATA : undefined;
  const entryOf = (resource: Resource): string =>
    JSON.stringify({ fullUrl: `urn:uuid:${resource.id}`, resource: pruned({ ...resource, meta }) });
  const laboratory: Resource = {
    resourceType: 'Organization',
    id: uuidOf(digest('laboratory', name, address)),
    name: name.trim() || 'Laboratory not named',
    telecom: phone.trim() ? [{ system: 'phone', value: phone }] : [],
    address: [{ text: address }],
  };
  const bundle = { resourceType: 'Bundle', meta, type: 'collection', timestamp: dateTimeOf(report.issuedAt) };
  yield `${JSON.stringify(bundle).slice(0, -1)},"entry":[\n${entryOf(laboratory)}`;
  for (const specimen of specimens) {
    for (const resource of specimenResources(report, specimen, referenceTo(laboratory.id), digest))
      yield `,\n${entryOf(resource)}`;
  }
  yield '\n]}\n';
}
