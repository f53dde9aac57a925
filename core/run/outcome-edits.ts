import { mayBeNegative, testHistories } from '../decision/safety.ts';
import { membersOf } from '../design/design.ts';
import { checkReadings } from '../inference/check-input.ts';
import { fail, ok, type Result } from '../result.ts';
import { pipettedDesign, readingsOf } from './decode-inputs.ts';
import type { Override, RunContent, RunReading } from './run.ts';

interface PoolOfPathogen {
  pathogen: string;
  pool: number;
}

const keyOf = (pathogen: string, index: number): string => `${index} ${pathogen}`;

/**
 * Adds readings to the `touched` pools, after dropping their earlier ones if `mode` is `replace`. Overrides and
 * acknowledgements that rested on those pools lapse: an old judgement must not hide new evidence.
 */
export function changeReadings(
  content: RunContent,
  touched: readonly PoolOfPathogen[],
  added: readonly RunReading[],
  mode: 'replace' | 'add',
): Result<RunContent> {
  const design = pipettedDesign(content);
  if (!design) return fail('NO_DESIGN', 'This run has no pools yet. Generate or import a design first.');
  const checked = checkReadings(design, added);
  if (!checked.ok) return checked;

  const touchedPools = new Set(touched.map(({ pathogen, pool }) => keyOf(pathogen, pool)));
  const untouched = ({ pathogen, pool }: PoolOfPathogen): boolean => !touchedPools.has(keyOf(pathogen, pool));
  const touchedSpecimens = new Set<string>();
  if (content.overrides.length > 0) {
    for (const { pathogen, pool } of touched) {
      for (const specimen of membersOf(design, pool)) touchedSpecimens.add(keyOf(pathogen, specimen));
    }
  }
  return ok({
    ...content,
    readings: [...(mode === 'replace' ? content.readings.filter(untouched) : content.readings), ...added],
    acknowledgements: content.acknowledgements.filter(untouched),
    overrides: content.overrides.filter(({ pathogen, specimen }) => !touchedSpecimens.has(keyOf(pathogen, specimen))),
  });
}

export function removeOverride(content: RunContent, pathogen: string, specimen: number): RunContent {
  const overrides = content.overrides.filter((other) => other.pathogen !== pathogen || other.specimen !== specimen);
  return { ...content, overrides };
}

export function addOverride(content: RunContent, override: Override): Result<RunContent> {
  const design = pipettedDesign(content);
  if (!design) return fail('NO_DESIGN', 'This run has no pools yet, so it has no call to override.');
  const { pathogen, specimen, reported } = override;
  const reason = override.reason.trim();
  if (reason === '') return fail('REASON_NEEDED', 'An override needs a reason. The report shows it.');
  if (reported === 'negative' && !mayBeNegative(testHistories(design, readingsOf(content, pathogen))[specimen])) {
    const message = `${design.specimenIds[specimen]} cannot be reported negative: it has no valid pool, or was positive when tested alone.`;
    return fail('NEVER_NEGATIVE', message);
  }
  const { overrides } = removeOverride(content, pathogen, specimen);
  return ok({ ...content, overrides: [...overrides, { ...override, reason }] });
}
