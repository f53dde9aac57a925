import type { PathogenResult, RunContent } from './run.ts';

export interface Laboratory {
  name: string;
  address: string;
  phone: string;
  director: string;
}

/** Times are ISO 8601, with the workstation's offset. */
export interface SignOff {
  /** 1 for the first report, 2 for the first corrected one. */
  version: number;
  operator: string;
  signedAt: string;
  /** Why the run was amended; null for version 1. */
  amendmentReason: string | null;
}

/** All that any report or export of results is made from. */
export interface RunReport {
  runId: string;
  content: RunContent;
  /** One for each of the assay's pathogens; never stale. */
  results: PathogenResult[];
  laboratory: Laboratory;
  /** Null makes the report preliminary; version 1 is final; a later one is corrected. */
  signOff: SignOff | null;
  createdAt: string;
  decodedAt: string;
  /** The report's date. */
  issuedAt: string;
  /** Of the program that decoded the run. */
  programVersion: string;
}

export const REPORT_FORMATS = ['pdf', 'csv', 'xlsx', 'hl7', 'fhir'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];
