import { checkRule } from '../decision/rule.ts';
import { checkModel } from '../inference/check-model.ts';
import { fail, ok, type Result } from '../result.ts';
import { modelOf } from './assay.ts';
import type { RunContent, RunSettings } from './run.ts';

export function changeSettings(content: RunContent, changes: Partial<RunSettings>): Result<RunContent> {
  const settings = { ...content.settings, ...changes };
  const checks = [
    checkRule(settings.rule),
    ...settings.assay.pathogens.map((pathogen) => checkModel(modelOf(settings.assay, pathogen))),
  ];
  for (const check of checks) if (!check.ok) return check;

  const before = content.settings.assay.pathogens;
  const names = settings.assay.pathogens.map(({ name }) => name);
  // One pathogen under a new name is still the one that was tested.
  if (before.length === 1 && names.length === 1) {
    const rename = <T extends { pathogen: string }>(items: T[]): T[] =>
      before[0].name === names[0] ? items : items.map((item) => ({ ...item, pathogen: names[0] }));
    const { readings, overrides, acknowledgements } = content;
    return ok({
      ...content,
      settings,
      readings: rename(readings),
      overrides: rename(overrides),
      acknowledgements: rename(acknowledgements),
    });
  }
  const orphan = [...content.readings, ...content.overrides].find(({ pathogen }) => !names.includes(pathogen));
  if (orphan) {
    const message = `The run has outcomes for ${orphan.pathogen}, which the assay "${settings.assay.name}" does not test for.`;
    return fail('UNKNOWN_PATHOGEN', message);
  }
  return ok({ ...content, settings });
}
