import { graphFromPools, listPools, type Design, type Specimen } from '../design/design.ts';
import type { DecodeInput } from '../inference/model.ts';
import { fail, ok, type Result } from '../result.ts';
import { modelOf, type AssayProfile } from './assay.ts';
import type { RunContent, RunReading } from './run.ts';

/** The design as it was really pipetted. A pool may then be empty, and a specimen in no pool. */
export function pipettedDesign({ design, deviations }: Pick<RunContent, 'design' | 'deviations'>): Design | null {
  if (!design || deviations.length === 0) return design;
  const pools = listPools(design);
  for (const { kind, specimen, pool } of deviations) {
    const others = pools[pool].filter((member) => member !== specimen);
    pools[pool] = kind === 'missed' ? others : Int32Array.from([...others, specimen]).sort();
  }
  return { ...design, ...graphFromPools(design.specimenCount, pools) };
}

export function readingsOf(content: Pick<RunContent, 'readings'>, pathogen: string): RunReading[] {
  return content.readings.filter((reading) => reading.pathogen === pathogen);
}

/** A specimen's own prior comes first, then its group's. NaN takes the prevalence. */
export function priorsOf(specimens: readonly Specimen[], assay: AssayProfile, pathogen: string): Float64Array {
  const grouping = assay.groupPriors.find((candidate) => candidate.pathogen === pathogen);
  const groupPriors = new Map(grouping?.priors.map(({ group, prior }) => [group, prior]));
  const priors = new Float64Array(specimens.length);
  for (let specimen = 0; specimen < priors.length; specimen++) {
    const { prior, fields } = specimens[specimen];
    priors[specimen] = prior ?? (grouping && groupPriors.get(fields[grouping.column])) ?? NaN;
  }
  return priors;
}

/** What to decode for each of the assay's pathogens. */
export function decodeInputsOf(content: RunContent): Result<DecodeInput[]> {
  const design = pipettedDesign(content);
  if (!design) return fail('NO_DESIGN', 'This run has no pools yet. Generate or import a design first.');
  const { assay, method, seed, learn } = content.settings;
  return ok(
    assay.pathogens.map((pathogen) => ({
      design,
      readings: readingsOf(content, pathogen.name).map(({ pool, outcome, ct }) => ({ pool, outcome, ct })),
      model: modelOf(assay, pathogen),
      priors: priorsOf(content.specimens, assay, pathogen.name),
      method,
      seed,
      learn,
    })),
  );
}

/** Equality of plain data, in which NaN equals itself. */
function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Array.isArray(a) || ArrayBuffer.isView(a)) {
    const [first, second] = [a as unknown[], b as unknown[]];
    return first.length === second.length && first.every((item, index) => sameData(item, second[index]));
  }
  const [first, second] = [a as Record<string, unknown>, b as Record<string, unknown>];
  return Object.keys({ ...first, ...second }).every((key) => sameData(first[key], second[key]));
}

/** Whether a decoding of `before` no longer describes `after`. Risk weights and confirmation do not enter one. */
export function makesStale(before: RunContent, after: RunContent): boolean {
  return !sameData(decodeInputsOf(before), decodeInputsOf(after));
}
