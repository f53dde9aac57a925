export const EVIDENCE_SCALES = ['jeffreys', 'kass-raftery'] as const;
export type EvidenceScale = (typeof EVIDENCE_SCALES)[number];

export const EVIDENCE_SCALE_NAMES: Record<EvidenceScale, string> = {
  jeffreys: 'Jeffreys',
  'kass-raftery': 'Kass and Raftery',
};

/** Each grade with the Bayes factor above which it starts, strongest first. */
const GRADES: Record<EvidenceScale, [number, string][]> = {
  jeffreys: [
    [100, 'Decisive'],
    [30, 'Very strong'],
    [10, 'Strong'],
    [3, 'Substantial'],
    [1, 'Weak'],
  ],
  'kass-raftery': [
    [150, 'Very strong'],
    [20, 'Strong'],
    [3, 'Moderate'],
    [1, 'Weak'],
  ],
};

const ROUNDING = 1e-9;

/** "Strong evidence for negative". Kass and Raftery's grade "positive" reads "moderate", lest it pass for a result. */
export function describeEvidence(log10BayesFactor: number, scale: EvidenceScale): string {
  const grade = GRADES[scale].find(([from]) => Math.abs(log10BayesFactor) > Math.log10(from) + ROUNDING);
  return grade
    ? `${grade[1]} evidence for ${log10BayesFactor > 0 ? 'positive' : 'negative'}`
    : 'No evidence either way';
}
