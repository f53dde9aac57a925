import { describeRule } from '../decision/rule.ts';
import type { Reading } from '../inference/model.ts';
import { counted, listNames } from '../wording.ts';
import { lastRoundOf } from './round-edits.ts';
import type { RunContent, RunEdit, RunSettings } from './run.ts';

/** An edit as the audit trail and the undo button word it. */
export interface EditDescription {
  action: string;
  before: string | null;
  after: string | null;
  reason: string | null;
}

/** Enough for a 384-well plate. Past it, the stored file or decoding holds the rest. */
const MOST_NAMED = 400;

export function describeReadings(readings: readonly Pick<Reading, 'outcome' | 'ct'>[]): string {
  const describe = ({ outcome, ct }: Pick<Reading, 'outcome' | 'ct'>): string =>
    ct === null ? outcome : `${outcome} (Ct ${Number(ct.toFixed(2))})`;
  return readings.map(describe).join(', ') || 'not read';
}

function describePools(content: RunContent, touched: readonly { pathogen: string; pool: number }[]): string {
  const several = content.settings.assay.pathogens.length > 1;
  const labelOf = ({ pathogen, pool }: (typeof touched)[number]): string =>
    `${content.design?.poolIds[pool]}${several ? ` ${pathogen}` : ''}`;
  const readings = Map.groupBy(content.readings, labelOf);
  const labels = [...new Set(touched.map(labelOf))];
  return listNames(
    labels.map((label) => `${label}: ${describeReadings(readings.get(label) ?? [])}`),
    MOST_NAMED,
  );
}

function describeSpecimens({ specimens }: RunContent): string {
  const names = specimens.map(({ id, prior }) => (prior === null ? id : `${id} (prior ${prior})`));
  return names.length === 0 ? 'no specimens' : `${counted(names.length, 'specimen')}: ${listNames(names, MOST_NAMED)}`;
}

function describeDesign({ design }: RunContent): string {
  if (!design) return 'no pools';
  return `${counted(design.poolIds.length, 'pool')}, ${counted(design.poolMembers.length, 'transfer')}`;
}

function describeSettings({ settings }: RunContent, names: (keyof RunSettings)[]): string {
  return names
    .map((name) => `${name}: ${name === 'rule' ? describeRule(settings.rule) : JSON.stringify(settings[name])}`)
    .join('; ');
}

function describeOverride({ overrides }: RunContent, pathogen: string, specimen: number): string {
  const override = overrides.find((other) => other.pathogen === pathogen && other.specimen === specimen);
  return `${pathogen}: ${override ? `overridden to ${override.reported}` : 'as decoded'}`;
}

function describeOwnEffect(before: RunContent, after: RunContent, edit: RunEdit): EditDescription {
  const change = (action: string, describe: (content: RunContent) => string): EditDescription => ({
    action,
    before: describe(before),
    after: describe(after),
    reason: null,
  });
  const event = (action: string, detail: string | null = null): EditDescription => ({
    action,
    before: null,
    after: detail,
    reason: null,
  });
  const specimenId = (specimen: number): string => before.specimens[specimen].id;
  const poolId = (pool: number): string => after.design?.poolIds[pool] ?? '';

  switch (edit.kind) {
    case 'rename':
      return change('Rename the run', ({ name }) => name);
    case 'settings': {
      const names = Object.keys(edit.settings) as (keyof RunSettings)[];
      const action = names.join() === 'rule' ? 'Change the risk weights' : "Change the run's settings";
      return change(action, (content) => describeSettings(content, names));
    }
    case 'set-specimens':
      return change('Replace the specimen list', describeSpecimens);
    case 'add-specimens': {
      const ids = edit.specimens.map(({ id }) => id);
      return event(`Add ${ids.length === 1 ? ids[0] : counted(ids.length, 'specimen')}`, listNames(ids, MOST_NAMED));
    }
    case 'remove-specimen':
      return { ...event(`Remove ${specimenId(edit.specimen)}`), before: specimenId(edit.specimen) };
    case 'set-prior':
      return change(`Change the prior of ${specimenId(edit.specimen)}`, ({ specimens }) =>
        String(specimens[edit.specimen].prior ?? 'the prevalence'),
      );
    case 'set-design':
      return change(edit.design ? 'Set the design' : 'Remove the design', describeDesign);
    case 'add-round': {
      const pools = edit.pools.map(({ id, specimenIds }) => `${id} (${specimenIds.join(' ')})`);
      return event(`Add round ${lastRoundOf(after)}`, listNames(pools, MOST_NAMED));
    }
    case 'set-outcomes':
      return change(`Change the outcome of ${poolId(edit.pool)}`, (content) => describePools(content, [edit]));
    case 'fill-unread': {
      const filled = after.readings.slice(before.readings.length);
      return change(`Mark unread pools ${edit.outcome}`, (content) => describePools(content, filled));
    }
    case 'import-readings':
      return change('Import outcomes', (content) => describePools(content, edit.readings));
    case 'mark-pipetted':
      return event(`Mark ${specimenId(edit.specimen)} as ${edit.done ? '' : 'not '}pipetted`, `round ${edit.round}`);
    case 'set-deviation': {
      const { kind, specimen, pool } = edit.deviation;
      const transfer = `${kind === 'missed' ? 'a missed' : 'a wrong'} transfer`;
      return event(
        `${edit.present ? 'Record' : 'Withdraw'} ${transfer}`,
        `${specimenId(specimen)} into ${poolId(pool)}`,
      );
    }
    case 'override': {
      const { pathogen, specimen, reason } = edit.override;
      const action = `Override the result of ${specimenId(specimen)}`;
      return { ...change(action, (content) => describeOverride(content, pathogen, specimen)), reason };
    }
    case 'remove-override':
      return change(`Withdraw the override of ${specimenId(edit.specimen)}`, (content) =>
        describeOverride(content, edit.pathogen, edit.specimen),
      );
    case 'acknowledge':
      return event(`Acknowledge the unexplained positive pool ${poolId(edit.pool)}`, edit.pathogen);
  }
}

/** These change what a pool says, and so end the overrides that rested on it. */
const NEW_EVIDENCE: RunEdit['kind'][] = ['set-outcomes', 'fill-unread', 'import-readings', 'set-deviation'];

export function describeEdit(before: RunContent, after: RunContent, edit: RunEdit): EditDescription {
  const description = describeOwnEffect(before, after, edit);
  if (!NEW_EVIDENCE.includes(edit.kind)) return description;
  const lapsed = before.overrides
    .filter(
      (old) =>
        !after.overrides.some(({ pathogen, specimen }) => pathogen === old.pathogen && specimen === old.specimen),
    )
    .map(({ specimen }) => before.specimens[specimen].id);
  if (lapsed.length === 0) return description;
  const overrides = `${lapsed.length === 1 ? 'override' : 'overrides'} of ${listNames([...new Set(lapsed)], MOST_NAMED)}`;
  return { ...description, after: `${description.after}; the ${overrides} lapsed` };
}
