import type { WellRules } from '../../run/assay.ts';
import type { Signal } from '../instruments/signal.ts';
import type { Well } from './placing.ts';
import type { PlateTargets, Target } from './targets.ts';

export function amplifiesBefore({ status, ct, note, outcome }: Signal, maxCt: number): boolean {
  return status === 'amplified' && note === undefined && (outcome === 'positive' || (ct ?? Infinity) < maxCt);
}

function describe({ target, ct, note }: Signal): string {
  return note ?? `${target || 'it'} ${ct === null ? 'is not negative' : `amplified at Ct ${ct.toFixed(1)}`}`;
}

function failedNegative(controls: readonly Well[], targets: PlateTargets, rules: WellRules): string | null {
  const traces = rules.negativeControlTraces.map(({ target, minCt }) => ({ ...targets.named(target), minCt }));
  // An internal control that the instrument knows as such is added to every well.
  const isAllowed = (signal: Signal): boolean =>
    signal.status === 'not-amplified' ||
    signal.isInternalControl === true ||
    traces.some(({ measures, minCt }) => measures(signal) && (signal.ct ?? 0) >= minCt);
  for (const { label, signals } of controls) {
    const signal = signals.find((own) => !isAllowed(own));
    if (signal) return `the negative control (${label}) failed: ${describe(signal)}`;
  }
  return null;
}

/** Each target must amplify in some positive control, and each control for something: one may serve one pathogen only. */
function failedPositive(
  controls: readonly Well[],
  own: readonly Target[],
  targets: PlateTargets,
  maxCt: number,
): string | null {
  const passes = (signal: Signal): boolean =>
    amplifiesBefore(signal, maxCt) && !targets.internalControl?.measures(signal);
  for (const { name, measures } of own) {
    const measuring = controls.filter(({ signals }) => signals.some(measures));
    const isProven = measuring.some(({ signals }) => signals.filter(measures).some(passes));
    const failed = isProven ? measuring.find(({ signals }) => !signals.some(passes)) : measuring[0];
    if (failed)
      return `the positive control (${failed.label}) failed: ${name || 'it'} did not amplify before Ct ${maxCt}`;
  }
  return null;
}

/** Why a plate's controls make it invalid for the pathogen with the targets `own`, or null. */
export function failedControl(
  wells: readonly Well[],
  own: readonly Target[],
  targets: PlateTargets,
  rules: WellRules,
): string | null {
  const [negatives, positives] = ['negative', 'positive'].map((kind) => wells.filter(({ role }) => role === kind));
  return (
    failedNegative(negatives, targets, rules) ?? failedPositive(positives, own, targets, rules.positiveControlMaxCt)
  );
}
