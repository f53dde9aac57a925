import type { AssayProfile, Pathogen } from '../../core/run/assay.ts';

export interface PathogenDraft extends Omit<Pathogen, 'targets'> {
  /** As typed, with commas between. */
  targets: string;
  /** Held here, so that they follow the pathogen through a change of name. */
  grouping: Omit<AssayProfile['groupPriors'][number], 'pathogen'> | null;
}

/** A profile as its form holds it. */
export interface AssayDraft extends Omit<AssayProfile, 'pathogens' | 'groupPriors'> {
  pathogens: PathogenDraft[];
}

export function draftOf(assay: AssayProfile): AssayDraft {
  const { pathogens, groupPriors, ...rest } = structuredClone(assay);
  return {
    ...rest,
    pathogens: pathogens.map((pathogen) => ({
      ...pathogen,
      targets: pathogen.targets.join(', '),
      grouping: groupPriors.find((grouping) => grouping.pathogen === pathogen.name) ?? null,
    })),
  };
}

export function profileOf({ pathogens, ...rest }: AssayDraft): AssayProfile {
  return {
    ...rest,
    pathogens: pathogens.map(({ name, loinc, prevalence, targets }) => ({
      name: name.trim(),
      loinc: loinc.trim(),
      prevalence,
      targets: targets
        .split(',')
        .map((target) => target.trim())
        .filter(Boolean),
    })),
    groupPriors: pathogens.flatMap(({ name, grouping }) => (grouping ? { ...grouping, pathogen: name.trim() } : [])),
  };
}
