/** What the kept files hold. A later format may add to it, but what stands here is in files that cannot change. */
import type { Protocol } from '../../../../core/forecast/protocol.ts';

export const LABORATORY = { name: 'Labor Müller', address: '1 Test Street', phone: '555 0100', director: 'Director D' };
export const OPERATOR = 'Operator A';
export const AMENDMENT_REASON = 'The tube of 007 was tested again';
export const OVERRIDE_REASON = 'The swab was dry';

export const RULE = { name: 'Cautious', rule: { kind: 'costs', falseNegative: 200, falsePositive: 1 } } as const;

export const PROTOCOL: Protocol = {
  name: 'Weekly',
  specimenCount: 4,
  model: { prevalence: 0.1, sensitivity: 0.9, specificity: 0.99 },
  rule: { kind: 'youden' },
  confirmation: 'required',
  design: { family: 'dorfman', poolCount: 2, overlap: 1, maxPoolSize: null },
  retest: { strategy: 'risk', rounds: 2 },
};

export const FILES = {
  specimens: 'specimen,Ward\n007,North\n008,North\nÄ-9,South\n検体10,South\n',
  design: 'specimen,pool\n007,P1\n008,P1\nÄ-9,P2\n検体10,P2\n',
  results: 'pool,result,ct\nP1,positive,27.5\nP2,negative,\n',
};
