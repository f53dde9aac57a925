/** What HL7 v2 and FHIR have in common. */
import type { Reported } from '../../decision/calls.ts';
import { describeEvidence } from '../../decision/evidence.ts';
import { describeRule } from '../../decision/rule.ts';
import type { RunReport } from '../../run/report.ts';
import { formatBayesFactor, formatPercent, formatProbability } from '../../wording.ts';
import type { Finding, SpecimenReport } from './specimen-report.ts';
import {
  describeMethod,
  findingNotices,
  interpretationOf,
  nextStepOf,
  noticeText,
  poolingStatement,
  reportNotices,
} from './statements.ts';

/** A hash of the parts as at least 32 hexadecimal digits, from which identifiers are made. */
export type Digest = (...parts: (string | number)[]) => string;

interface ResultCodes {
  snomed: string;
  display: string;
  /** Of HL7 table 0078, which FHIR took over. */
  flag: 'A' | 'N' | null;
}

/** A pending result has no code, and is sent without a value. */
export const RESULT_CODES: Partial<Record<Reported, ResultCodes>> = {
  positive: { snomed: '260373001', display: 'Detected', flag: 'A' },
  negative: { snomed: '260415000', display: 'Not detected', flag: 'N' },
  inconclusive: { snomed: '419984006', display: 'Inconclusive', flag: null },
};

export function reportComments(report: RunReport, specimen: SpecimenReport): string[] {
  const pooling = poolingStatement(specimen.findings[0].tests);
  return [...reportNotices(report, specimen).map(noticeText), ...(pooling ? [pooling] : [])];
}

/** Messages go on to charts and health departments unread, so a pending one carries no evidence to mistake for a result. */
export function findingComments({ content, programVersion }: RunReport, finding: Finding): string[] {
  const { evidence, result, status } = finding;
  const { evidenceScale, rule, seed } = content.settings;
  const comments = [interpretationOf(finding), nextStepOf(finding), ...findingNotices(finding).map(noticeText)];
  if (status === 'pending' || !evidence || !result.decoding.converged) return comments;
  return [
    ...comments,
    `Probability of being positive ${formatProbability(evidence.posterior)} (cutoff ${formatPercent(result.decisions.cutoff.posterior)}). Bayes factor ${formatBayesFactor(evidence.log10BayesFactor)}. ${describeEvidence(evidence.log10BayesFactor, evidenceScale)}.`,
    `${describeMethod(result.decoding)}. ${describeRule(rule)}. Seed ${seed}. Poolwise ${programVersion}.`,
  ];
}

/** The list's columns as "Ward: 3", so that none is lost where a message has no field for it. */
export function fieldComments({ specimen }: SpecimenReport): string[] {
  return Object.entries(specimen.fields).flatMap(([heading, value]) => (value.trim() ? `${heading}: ${value}` : []));
}
