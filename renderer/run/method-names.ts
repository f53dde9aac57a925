import type { Method } from '../../core/inference/model.ts';

export const METHOD_NAMES: Record<Method, string> = {
  auto: 'Automatic',
  exact: 'Exact',
  sample: 'Sampling',
  bp: 'Belief propagation',
};
