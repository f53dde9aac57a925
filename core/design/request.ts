export const DESIGN_FAMILIES = [
  'auto',
  'random',
  'grid',
  'dorfman',
  'std',
  'reed-solomon',
  'kirkman',
  'hyper',
] as const;
export type DesignFamily = (typeof DESIGN_FAMILIES)[number];

/** What a user or a protocol asks of a design. */
export interface DesignParameters {
  family: DesignFamily;
  poolCount: number;
  /** Pools that hold each specimen. */
  overlap: number;
  maxPoolSize: number | null;
}

export interface DesignRequest extends DesignParameters {
  specimenCount: number;
  seed: number;
  /** Likelier specimens get smaller pools. */
  priors?: Float64Array;
  /** Each specimen's type. Different types never share a pool. */
  specimenTypes?: string[];
  /** The transfers that one specimen's volume allows. */
  maxTransfers?: number;
}

export interface DesignQuality {
  smallestPool: number;
  largestPool: number;
  leastOverlap: number;
  greatestOverlap: number;
  /** The most pools that two specimens share. Null where the design is too large to count them. */
  mostSharedPools: number | null;
  /** With a perfect assay, up to this many positives are always told apart from the rest. Null as above. */
  resolvablePositives: number | null;
}
