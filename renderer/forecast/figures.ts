import { formatProbability } from '../../core/wording.ts';

export const POINT_NAMES = [
  ['chosen', 'Your rule'],
  ['youden', 'Youden'],
  ['mpm', 'MPM'],
] as const;

/** Null is a share of nothing, such as the right flags where nothing is flagged. */
export function formatShare(share: number | null): string {
  return share === null ? 'None' : formatProbability(share);
}

export function formatAuc(auc: number): string {
  return auc > 0.9999 ? '> 0.9999' : auc.toFixed(4);
}
