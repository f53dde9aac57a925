/** The wall times of baseline.c on this machine: each the median of a few runs, made when first asked for. */
export interface Baseline {
  pdSeconds(): number;
  bpSeconds(specimenCount: number): number;
}

/** The target holds if `ratio` is at most `limit`. */
export interface Measurement {
  name: string;
  ratio: number;
  limit: number;
  /** The figures behind the ratio. */
  detail: string;
}

/** What each file in cases/ exports. */
export interface BenchCase {
  measure(baseline: Baseline): Promise<Measurement[]>;
}

export function median(values: readonly number[]): number {
  const ascending = values.toSorted((a, b) => a - b);
  const middle = (ascending.length - 1) / 2;
  return (ascending[Math.floor(middle)] + ascending[Math.ceil(middle)]) / 2;
}
