import type { Estimate, Learned } from '../../core/inference/model.ts';
import type { AssayProfile } from '../../core/run/assay.ts';

export type RateName = keyof Learned;

export const RATES: { name: RateName; label: string; meaning: string }[] = [
  { name: 'prevalence', label: 'Prevalence', meaning: 'The share of specimens that are positive' },
  { name: 'sensitivity', label: 'Sensitivity', meaning: 'How often a pool with a positive specimen reads positive' },
  { name: 'specificity', label: 'Specificity', meaning: 'How often a pool with none reads negative' },
];

export function rateOf(assay: AssayProfile, pathogen: string, rate: RateName): number {
  if (rate !== 'prevalence') return assay[rate];
  return (assay.pathogens.find(({ name }) => name === pathogen) ?? assay.pathogens[0]).prevalence;
}

/** Two digits of an estimated rate, or of its distance from 100%. */
export function formatRate(rate: number): string {
  const decimals = -1 - Math.floor(Math.log10(Math.min(rate, 1 - rate)));
  return `${(100 * rate).toFixed(Math.max(0, Math.min(6, decimals)))}%`;
}

export function formatInterval({ low, high }: Estimate): string {
  return `${formatRate(low)} to ${formatRate(high)}`;
}
