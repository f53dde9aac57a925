import type { Pathogen } from '../../run/assay.ts';
import { listNames } from '../../wording.ts';
import type { Signal } from '../instruments/signal.ts';
import { headingKey } from '../table/headings.ts';
import { quoted, refuse } from '../table/refusal.ts';
import { warn } from '../table/source.ts';
import type { FilePlate, OutcomeContext } from './context.ts';

/** One of the assay's targets, and the signals that measure it. */
export interface Target {
  name: string;
  measures(signal: Signal): boolean;
}

export interface PlateTargets {
  pathogens: { name: string; targets: Target[] }[];
  internalControl: (Target & { maxCt: number }) | null;
  named(name: string): Target;
}

const keyOf = (name: string): string => headingKey(name) || name;
const labelOf = ({ target, dye }: Signal): string => target || dye || '';

/** A signal answers to its target, its dye, and the name within "FAM@N1" or "Cycling A.Green (N1)". */
function aliasesOf(signal: Signal): Set<string> {
  const { target, dye = '' } = signal;
  const inner = /@(.+)$|^Cycling .*?\((.+)\)$/.exec(target);
  const names = [
    labelOf(signal),
    dye,
    dye.replace(/-(NFQ|MGB|TAMRA|QSY|BHQ|None).*$/i, ''),
    inner?.[1] ?? inner?.[2] ?? '',
  ];
  return new Set(names.filter((name, index) => name !== '' || index === 0).map(keyOf));
}

/** Control wells are often left without a target. They then have the one that their dye has in all other wells. */
export function fillTargets(plate: FilePlate): FilePlate {
  if (plate.namesPools) return plate;
  const isBare = ({ target, dye }: Signal): boolean => target === '' || target === dye;
  const targets = Map.groupBy(
    plate.signals.filter((signal) => !isBare(signal) && !signal.isUnused),
    ({ dye }) => dye,
  );
  const sole = new Map(
    [...targets].map(([dye, [first, ...others]]) => [
      dye,
      others.every(({ target }) => target === first.target) ? first.target : '',
    ]),
  );
  const signals = plate.signals.map((signal) =>
    isBare(signal) ? { ...signal, target: sole.get(signal.dye) || signal.target } : signal,
  );
  return { ...plate, signals };
}

/** Tells which of the signals of a plate's pools speak of which pathogen, and which are the internal control. */
export function matchTargets(plate: FilePlate, signals: readonly Signal[], context: OutcomeContext): PlateTargets {
  const { origin } = plate;
  const { pathogens, wellRules } = context.assay;
  const kindOf = ({ target, dye }: Signal): string => (dye ? `${target}\n${dye}` : target);
  const aliases = new Map<string, Set<string>>();
  const named = (name: string): Target => {
    const key = keyOf(name);
    const measures = (signal: Signal): boolean => {
      const own = aliases.get(kindOf(signal)) ?? aliasesOf(signal);
      aliases.set(kindOf(signal), own);
      return own.has(key);
    };
    return { name, measures };
  };
  const kinds = [...new Map(signals.map((signal) => [kindOf(signal), signal])).values()];
  const isPresent = ({ measures }: Target): boolean => kinds.some(measures);
  const labelsOf = (some: Signal[]): string[] => [...new Set(some.map(labelOf))];
  const held = `The file has ${listNames(labelsOf(kinds).map((label) => (label ? quoted(label) : 'an unnamed target')))}.`;

  const marked = kinds.find(({ isInternalControl }) => isInternalControl);
  const rule = wellRules.internalControl ?? (marked && { target: labelOf(marked), maxCt: wellRules.ctCutoff });
  const control = rule ? { ...named(rule.target), maxCt: rule.maxCt } : null;
  // A person who writes an outcome, or a Ct for a pool as a whole, has judged the internal control already.
  const isJudged = signals.every(({ outcome, target }) => outcome !== undefined || (plate.namesPools && target === ''));
  if (control && !isPresent(control) && !isJudged) {
    refuse(
      'TARGET_MISSING',
      `the internal control ${quoted(control.name)} is not in the file, so no pool could be cleared. ${held} If each dye has a file of its own, join them into one.`,
    );
  }
  const internalControl = control && isPresent(control) ? control : null;

  const targetsOf = ({ name, targets }: Pathogen): Target[] => {
    const listed = targets.map(named);
    return listed.some(isPresent) ? listed : [named(name)].filter(isPresent);
  };
  const found = pathogens.map((pathogen) => ({ name: pathogen.name, targets: targetsOf(pathogen) }));
  const isClaimed = (kind: Signal): boolean =>
    internalControl?.measures(kind) || found.some(({ targets }) => targets.some(({ measures }) => measures(kind)));
  const findFree = (): string[] => labelsOf(kinds.filter((kind) => !isClaimed(kind)));

  if (found.every(({ targets }) => targets.length === 0)) {
    const current = pathogens.length === 1 ? pathogens[0] : pathogens.find(({ name }) => name === context.pathogen);
    if (!current)
      refuse('TARGET_MISSING', `nothing in it stands for ${listNames(pathogens.map(({ name }) => name))}. ${held}`);
    const free = findFree();
    const isUnnamed = kinds.length === 1 && kinds[0].target === '' && (!kinds[0].dye || current.targets.length === 1);
    const sole = free.length === 1 && (current.targets.length === 0 || isUnnamed) ? free[0] : undefined;
    const chosen = origin.options.target ?? sole;
    if (chosen === undefined || !isPresent(named(chosen))) {
      const wanted = chosen === undefined ? current.targets : [chosen];
      const fault =
        wanted.length > 0
          ? `it has no target ${listNames(wanted.map(quoted))}.`
          : 'it has several targets, and the assay does not say which stands for the pathogen.';
      const choices = free
        .slice(0, 12)
        .map((target) => ({ label: target || 'The unnamed target', options: { target } }));
      refuse(wanted.length > 0 ? 'TARGET_MISSING' : 'AMBIGUOUS_TARGET', `${fault} ${held}`, { choices });
    }
    found.splice(0, Infinity, { name: current.name, targets: [named(chosen)] });
  }
  const unused = findFree();
  if (unused.length > 0) {
    warn(
      origin,
      'TARGETS_UNUSED',
      `not used: ${listNames(unused.map(quoted))}. If one is an internal control, name it as such.`,
    );
  }
  const absent = found.filter(({ targets }) => targets.length === 0).map(({ name }) => name);
  if (absent.length > 0) warn(origin, 'PATHOGEN_MISSING', `it has no target for ${listNames(absent)}.`);
  return { pathogens: found.filter(({ targets }) => targets.length > 0), internalControl, named };
}
