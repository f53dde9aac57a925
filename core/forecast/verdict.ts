import type { TestAccuracy } from '../inference/model.ts';
import type { Warning } from '../result.ts';
import { formatPercent, formatProbability } from '../wording.ts';
import type { Forecast } from './forecast.ts';
import { fprAt } from './rates.ts';

/** Less than a sentence's figures can show. */
const SLIGHT = 0.0005;

/** "50", "8.3": the tests for 100 specimens. */
export function formatTestsPerHundred(testsPerSpecimen: number): string {
  const tests = 100 * testsPerSpecimen;
  return String(tests >= 100 ? Math.round(tests) : Number(tests.toPrecision(3)));
}

/** One plain sentence: does pooling beat testing each specimen alone with this assay, and at what cost? */
export function verdictOf(forecast: Forecast, alone: TestAccuracy): string {
  const { beatsIndividualTesting, margin, testsPerSpecimen, evidence } = forecast;
  const tests = `${formatTestsPerHundred(testsPerSpecimen)} tests per 100 specimens`;
  const cost = testsPerSpecimen < 1 ? `with ${tests}` : `but saves nothing at ${tests}`;
  const found = formatPercent(alone.sensitivity);
  if (beatsIndividualTesting && margin >= SLIGHT) {
    const foundInPools = formatProbability(alone.sensitivity + margin);
    return `Pooling beats testing each specimen alone, ${cost}: it can find ${foundInPools} of positives instead of ${found}, if the cutoff is set to allow as many false alarms.`;
  }
  const falseAlarms = fprAt(evidence, alone.sensitivity);
  const isSlight = Math.abs(falseAlarms - (1 - alone.specificity)) < SLIGHT && Math.abs(margin) < SLIGHT;
  if (isSlight) return `Pooling is about as accurate as testing each specimen alone, ${cost}.`;
  const alarms = `${formatProbability(falseAlarms)} of negatives instead of ${formatPercent(1 - alone.specificity)}`;
  return beatsIndividualTesting
    ? `Pooling beats testing each specimen alone, ${cost}: it finds the same ${found} of positives, and flags ${alarms}.`
    : `Pooling is less accurate than testing each specimen alone, with ${tests}: to find the same ${found} of positives, it must flag ${alarms}.`;
}

export function forecastWarnings({ converged }: Pick<Forecast, 'converged'>): Warning[] {
  if (converged) return [];
  const message =
    'This forecast did not settle: the design is at the very edge of what it can decode, and may do better than shown. Do not rely on it.';
  return [{ code: 'NOT_CONVERGED', message }];
}
