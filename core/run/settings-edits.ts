import { checkRule } from '../decision/rule.ts';
import type { BenchSetup } from '../design/bench.ts';
import { checkBench } from '../design/check-bench.ts';
import { layOutPlates } from '../design/plates.ts';
import { checkModel } from '../inference/check-model.ts';
import { fail, ok, type Result } from '../result.ts';
import { modelOf } from './assay.ts';
import type { RunContent, RunSettings } from './run.ts';

/** Wells map to pools by the layout, so moving pools that have been filled would give them each other's outcomes. */
function checkPoolsStay(content: RunContent, { bench }: RunSettings): Result<null> {
  const { poolRounds, pipetted, readings, settings } = content;
  const unread = new Set(pipetted.map(({ round }) => round));
  for (const { pool } of readings) unread.delete(poolRounds[pool]);
  if (unread.size === 0) return ok(null);
  const placesIn = (setup: BenchSetup): string =>
    layOutPlates(poolRounds, setup)
      .filter(({ round }) => unread.has(round))
      .flatMap(({ name, wells }) =>
        wells.flatMap((well) => ('pool' in well ? `${name} ${well.well} ${well.pool}` : [])),
      )
      .join();
  if (placesIn(bench) === placesIn(settings.bench)) return ok(null);
  const message = 'This would move pools to other wells, but pipetting has begun. Enter their outcomes first.';
  return fail('POOLS_IN_USE', message);
}

export function changeSettings(content: RunContent, changes: Partial<RunSettings>): Result<RunContent> {
  const settings = { ...content.settings, ...changes };
  const checks = [
    checkRule(settings.rule),
    checkBench(settings.bench),
    ...settings.assay.pathogens.map((pathogen) => checkModel(modelOf(settings.assay, pathogen))),
  ];
  for (const check of checks) if (!check.ok) return check;
  const poolsStay = checkPoolsStay(content, settings);
  if (!poolsStay.ok) return poolsStay;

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
