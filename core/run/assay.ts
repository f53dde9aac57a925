import { DEFAULT_CT_MODEL, type CtModel, type Model, type TestAccuracy } from '../inference/model.ts';

/** Something that an assay detects. Each is decoded and reported on its own. */
export interface Pathogen {
  name: string;
  /** The test's LOINC code, or empty. */
  loinc: string;
  prevalence: number;
  /** The instrument's targets or dyes; any one amplifying is positive. Empty takes the file's only target. */
  targets: string[];
}

/** How an instrument's wells become outcomes. */
export interface WellRules {
  /** A Ct below this is positive. */
  ctCutoff: number;
  /** A well in which nothing amplifies is invalid unless this target's Ct is below `maxCt`. */
  internalControl: { target: string; maxCt: number } | null;
  /** A positive control must amplify below this Ct. */
  positiveControlMaxCt: number;
  /** A negative control fails on any amplification, except a listed target's trace at or after `minCt`. */
  negativeControlTraces: { target: string; minCt: number }[];
  /** A pool's replicate wells count each as evidence, or merge into one outcome: positive if any is. */
  replicates: 'separate' | 'any-positive';
}

export interface AssayProfile extends TestAccuracy {
  name: string;
  /** Such as "Nasopharyngeal swab", for specimens whose list does not say. */
  specimenSource: string;
  /** At least one. */
  pathogens: Pathogen[];
  sensitivityByPoolSize: { poolSize: number; sensitivity: number }[];
  useCt: boolean;
  ct: CtModel;
  wellRules: WellRules;
  /** Priors for specimens that have none of their own, by the value of a column such as site or ward. */
  groupPriors: { pathogen: string; column: string; priors: { group: string; prior: number }[] }[];
}

export const DEFAULT_ASSAY: AssayProfile = {
  name: 'Standard assay',
  specimenSource: '',
  pathogens: [{ name: 'Target', loinc: '', prevalence: 0.01, targets: [] }],
  sensitivity: 0.95,
  specificity: 0.98,
  sensitivityByPoolSize: [],
  useCt: false,
  ct: DEFAULT_CT_MODEL,
  wellRules: {
    ctCutoff: 40,
    internalControl: null,
    positiveControlMaxCt: 40,
    negativeControlTraces: [],
    replicates: 'separate',
  },
  groupPriors: [],
};

export function modelOf(assay: AssayProfile, pathogen: Pathogen): Model {
  const { sensitivity, specificity, sensitivityByPoolSize } = assay;
  return {
    prevalence: pathogen.prevalence,
    sensitivity,
    specificity,
    ...(sensitivityByPoolSize.length > 0 && { sensitivityByPoolSize }),
    ...(assay.useCt && { ct: assay.ct }),
  };
}
