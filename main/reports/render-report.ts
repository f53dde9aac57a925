import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { safeFileName } from '../../core/formats/file-names.ts';
import type { OutputFile } from '../../core/formats/files.ts';
import type { Digest } from '../../core/formats/results/messages.ts';
import { specimenReports, type SpecimenReport } from '../../core/formats/results/specimen-report.ts';
import { resultRows } from '../../core/formats/results/table.ts';
import { suggestIdentifier } from '../../core/formats/identifiers.ts';
import { writeCsv } from '../../core/formats/write-csv.ts';
import type { ReportProgress } from '../../core/progress.ts';
import { fail, ok, type Result, type Warning } from '../../core/result.ts';
import type { ReportFormat, RunReport } from '../../core/run/report.ts';
import { formatCount, listNames } from '../../core/wording.ts';

interface Format {
  label: string;
  extension: string;
  mediaType: string;
  /** In one file. A specimen has one result for each pathogen. */
  maxResults: number;
  write(report: RunReport, specimens: Iterable<SpecimenReport>): Promise<Pick<OutputFile, 'bytes' | 'warnings'>>;
}

const digest: Digest = (...parts) => createHash('sha256').update(JSON.stringify(parts)).digest('hex');
const CHUNK_CHARACTERS = 1 << 20;
const SPECIMENS_PER_PROGRESS = 100;

/** Encodes as it goes, because a large run's file is longer than a string may be. */
function utf8Chunks(pieces: Iterable<string>): Buffer[] {
  const chunks: Buffer[] = [];
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHUNK_CHARACTERS) continue;
    chunks.push(Buffer.from(text));
    text = '';
  }
  return [...chunks, Buffer.from(text)];
}

function joined(chunks: Buffer[]): Pick<OutputFile, 'bytes' | 'warnings'> {
  return { bytes: Buffer.concat(chunks), warnings: [] };
}

/** Each writer's libraries load only when its format is asked for. */
const FORMATS: Record<ReportFormat, Format> = {
  pdf: {
    label: 'A PDF',
    extension: 'pdf',
    mediaType: 'application/pdf',
    maxResults: 50_000,
    write: async (report, specimens) => (await import('./specimen/report-pdf.ts')).writeReportPdf(report, specimens),
  },
  csv: {
    label: 'A CSV file',
    extension: 'csv',
    mediaType: 'text/csv',
    maxResults: 1_000_000,
    write: async (report, specimens) => {
      const chunks = utf8Chunks(resultRows(report, specimens).map((row) => writeCsv([row])));
      // Excel reads UTF-8 only after a byte order mark. Scripts trip over one, so plain ASCII goes without.
      return joined(chunks.every((chunk) => isAscii(chunk)) ? chunks : [Buffer.from('\ufeff'), ...chunks]);
    },
  },
  xlsx: {
    label: 'A workbook',
    extension: 'xlsx',
    mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    maxResults: 25_000,
    write: async (report, specimens) =>
      (await import('../../core/formats/results/xlsx.ts')).writeXlsx([...resultRows(report, specimens)]),
  },
  hl7: {
    label: 'An HL7 file',
    extension: 'hl7',
    mediaType: 'x-application/hl7-v2+er7',
    maxResults: 50_000,
    write: async (report, specimens) => {
      const { writeHl7Message } = await import('../../core/formats/results/hl7.ts');
      return joined(utf8Chunks(Iterator.from(specimens).map((specimen) => writeHl7Message(report, specimen, digest))));
    },
  },
  fhir: {
    label: 'A FHIR bundle',
    extension: 'fhir.json',
    mediaType: 'application/fhir+json',
    maxResults: 50_000,
    write: async (report, specimens) => {
      const { writeFhirBundle } = await import('../../core/formats/results/fhir.ts');
      return joined(utf8Chunks(writeFhirBundle(report, specimens, digest)));
    },
  },
};

function chooseSpecimens({ content }: RunReport, specimenId?: string): Result<number[]> {
  const ids = content.specimens.map(({ id }) => id);
  if (specimenId === undefined) return ok([...ids.keys()]);
  const specimen = ids.indexOf(specimenId.trim());
  if (specimen >= 0) return ok([specimen]);
  const message = `Run ${content.name} has no specimen ${specimenId}. ${suggestIdentifier(specimenId.trim(), ids) ?? ''}`;
  return fail('UNKNOWN_SPECIMEN', message.trim(), { details: { specimen: specimenId } });
}

/** An original and its correction get different names, so that saving one does not replace the other. */
function fileNameOf({ content, signOff, results }: RunReport, extension: string, specimenId?: string): string {
  const final = signOff && results.every(({ decoding }) => decoding.converged);
  const edition = !final ? ' preliminary' : signOff.version > 1 ? ` corrected v${signOff.version}` : '';
  const run = safeFileName(content.name);
  // Both stems at their longest would pass the 255 bytes that a name may have.
  const stem = specimenId === undefined ? run : safeFileName(`${specimenId.trim()} ${run}`);
  return `${stem}${edition}.${extension}`;
}

function laboratoryWarnings({ laboratory, content, signOff }: RunReport): Warning[] {
  if (content.simulated || (laboratory.name.trim() && laboratory.address.trim())) return [];
  const remedy = signOff ? 'Enter them in Settings, then amend the run and sign it again' : 'Enter them in Settings';
  const message = `A clinical report must give the laboratory's name and address. ${remedy}.`;
  return [{ code: 'LABORATORY_DETAILS_MISSING', message }];
}

/** A correction can take a final result back, and a receiving system may let no pending message replace a final one. */
function withdrawalWarnings({ signOff }: RunReport, format: ReportFormat, specimens: string[]): Warning[] {
  if (!signOff || signOff.version === 1 || !['hl7', 'fhir'].includes(format) || specimens.length === 0) return [];
  const message = `This correction has no final result for ${listNames(specimens)}. If one was sent before, check that the receiving system no longer shows it.`;
  return [{ code: 'CORRECTION_NOT_FINAL', message, specimens }];
}

/** The results of one specimen, or of the whole run, as a file. */
export async function renderReport(
  report: RunReport,
  format: ReportFormat,
  specimenId?: string,
  onProgress?: ReportProgress,
): Promise<Result<OutputFile>> {
  const { label, extension, mediaType, maxResults, write } = FORMATS[format];
  const chosen = chooseSpecimens(report, specimenId);
  if (!chosen.ok) return chosen;
  const total = chosen.value.length;
  const resultCount = total * report.results.length;
  if (resultCount > maxResults) {
    const advice =
      resultCount > FORMATS.csv.maxResults ? 'one specimen at a time' : 'the run as CSV, or one specimen at a time';
    const message = `${label} holds at most ${formatCount(maxResults)} results, and this run has ${formatCount(resultCount)}. Export ${advice}.`;
    return fail('REPORT_TOO_LARGE', message, { details: { limit: maxResults, results: resultCount } });
  }
  const notCorrected: string[] = [];
  const specimens = specimenReports(report, chosen.value).map((specimen, done) => {
    if (done % SPECIMENS_PER_PROGRESS === 0) onProgress?.({ stage: 'Writing reports', fraction: done / total });
    if (specimen.status !== 'corrected') notCorrected.push(specimen.specimen.id);
    return specimen;
  });
  const { bytes, warnings } = await write(report, specimens);
  const name = fileNameOf(report, extension, specimenId);
  return ok({
    name,
    mediaType,
    bytes,
    warnings: [...laboratoryWarnings(report), ...withdrawalWarnings(report, format, notCorrected), ...warnings],
  });
}
