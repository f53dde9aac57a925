/** The sentences of a report, which are the same in every format. */
import { REPORTED_LABELS } from '../../decision/calls.ts';
import type { Decoding } from '../../inference/model.ts';
import type { RunReport } from '../../run/report.ts';
import { counted, formatCount } from '../../wording.ts';
import type { Finding, PoolTest, SpecimenReport } from './specimen-report.ts';

/** Something that qualifies a report or a result. */
export interface Notice {
  title: string;
  text: string;
}

export function noticeText({ title, text }: Notice): string {
  return `${title}. ${text}`;
}

export function hasValidReading({ readings }: PoolTest): boolean {
  return readings.some(({ outcome }) => outcome !== 'invalid');
}

/** The result in plain words. */
export function interpretationOf(finding: Finding): string {
  const { pathogen, reported, override, testedAlone, positiveAlone, tests } = finding;
  const { name } = pathogen;
  if (override) return `The laboratory reviewed this specimen and reports it as ${reported} for ${name}.`;
  switch (reported) {
    case 'positive':
      return testedAlone
        ? `${name} was detected when this specimen was tested on its own.`
        : `${name} was detected by pooled testing. This specimen was not tested on its own.`;
    case 'negative':
      return testedAlone
        ? `${name} was not detected when this specimen was tested on its own.`
        : `${name} was not detected in this specimen by pooled testing.`;
    case 'awaiting-confirmation':
      return `There is no result yet. Pooled testing could not rule out ${name} in this specimen.`;
    case 'inconclusive':
      return positiveAlone
        ? `This specimen was positive for ${name} when tested on its own, but its other tests disagree.`
        : `This specimen was negative for ${name} when tested on its own, but the other evidence disagrees.`;
    case 'untested':
      if (tests.length === 0) return 'There is no result. This specimen was not put into any pool.';
      return tests.some(({ readings }) => readings.length > 0)
        ? 'There is no result. No test of this specimen gave a valid outcome.'
        : 'There is no result. No test of this specimen has been read.';
  }
}

export function nextStepOf({ reported, result, testedAlone }: Finding): string {
  switch (reported) {
    case 'awaiting-confirmation':
      return 'Test this specimen on its own. Until then, do not report it to the patient or the health department as positive or as negative.';
    case 'inconclusive':
      return 'Repeat the test on its own, with a new specimen if need be. Do not treat this result as negative.';
    case 'untested':
      return 'Test this specimen, or collect a new one. Do not treat it as negative.';
  }
  if (!result.decoding.converged) return 'Do not act on this result. Wait for the final report.';
  if (reported === 'negative')
    return 'No further test is needed, unless this result does not fit the clinical findings.';
  return testedAlone
    ? 'Tell the person who ordered the test. Interpret it with the clinical findings.'
    : 'Tell the person who ordered the test. Request individual testing if this result needs to be confirmed.';
}

export function findingNotices({ result, override, waived, borderline, reported, testedAlone }: Finding): Notice[] {
  const notices: Notice[] = [];
  if (!result.decoding.converged) {
    const text = 'The calculation did not converge, so this result and its figures may be wrong and are not final.';
    notices.push({ title: 'Not converged', text });
  }
  if (override) {
    const text = `${override.operator} changed this result from ${REPORTED_LABELS[override.was]} to ${REPORTED_LABELS[reported]}. Reason: ${override.reason}`;
    notices.push({ title: 'Overridden', text });
  }
  if (waived) {
    const text = "The laboratory's protocol reports a positive call without confirming it by an individual test.";
    notices.push({ title: 'Confirmation waived', text });
  }
  if (borderline) {
    const advice = testedAlone ? '' : ' Consider individual testing.';
    const text = `The probability lies within the method's error of the cutoff, so the call could have gone either way.${advice}`;
    notices.push({ title: 'Borderline', text });
  }
  return notices;
}

export const SIMULATED_NOTICE: Notice = {
  title: 'Simulated example',
  text: 'The specimens and outcomes are made up. Not for clinical use.',
};

export function reportNotices({ content, signOff }: RunReport, { amendmentReason, status }: SpecimenReport): Notice[] {
  const notices = content.simulated ? [SIMULATED_NOTICE] : [];
  if (!signOff) {
    notices.push({ title: 'Preliminary', text: 'This run has not been signed off, and its results may change.' });
  } else if (signOff.version > 1) {
    const text = `Version ${signOff.version} replaces all earlier reports of this specimen from this run. Reason: ${amendmentReason ?? 'none given'}`;
    notices.push({ title: status === 'corrected' ? 'Corrected report' : 'Corrected report, not yet final', text });
  }
  return notices;
}

/** Says that pooling was used, and its limits. Null where the specimen shared no pool. */
export function poolingStatement(tests: readonly PoolTest[]): string | null {
  const pooled = tests.filter(({ size }) => size > 1);
  if (pooled.length === 0) return null;
  const tested = pooled.filter(hasValidReading);
  const sizes = (tested.length > 0 ? tested : pooled).map(({ size }) => size).sort((a, b) => a - b);
  const range = [...new Set([sizes[0], sizes[sizes.length - 1]])].map(formatCount).join(' to ');
  const pools = sizes.length === 1 ? 'a pool' : counted(sizes.length, 'pool');
  return `This specimen was ${tested.length > 0 ? 'tested in' : 'assigned to'} ${pools} of ${range} specimens. Pooling dilutes each specimen, so a low level of target may be missed. Request individual testing if this result does not fit the clinical findings.`;
}

/** "Positive, Ct 31.2", with replicates side by side. */
export function describeOutcomes({ readings }: PoolTest): string {
  if (readings.length === 0) return 'not read';
  return readings.map(({ outcome, ct }) => (ct === null ? outcome : `${outcome} (Ct ${ct.toFixed(1)})`)).join(', ');
}

const METHOD_NAMES: Record<Decoding['method'], string> = {
  exact: 'Exact Bayesian calculation',
  bp: 'Belief propagation',
  sample: 'Monte Carlo sampling',
};

/** The method, and how far a probability may be from the one that the model implies. */
export function describeMethod({ method, converged, posteriorError }: Decoding): string {
  const name = METHOD_NAMES[method];
  if (!converged) return `${name}, not converged`;
  if (posteriorError === null) return `${name}, error not estimated`;
  if (posteriorError === 0) return `${name}, no approximation error`;
  const points = Number(Math.max(0.01, posteriorError * 100).toPrecision(2));
  return `${name}, estimated error up to ${points} percentage ${points === 1 ? 'point' : 'points'}`;
}
