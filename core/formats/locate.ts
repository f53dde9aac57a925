import type { Problem } from '../result.ts';
import { placed } from './table/refusal.ts';

/** Where a file first names each of its specimens. */
export interface SpecimenPlaces {
  name: string;
  ids: readonly string[];
  rows: ArrayLike<number>;
}

/** Gives a problem that shows only when files meet the first file, and its row, that names the problem's specimen. */
export function locateProblems(problems: readonly Problem[], ...files: SpecimenPlaces[]): Problem[] {
  return problems.map((problem) => {
    const specimen = String(problem.details?.specimen ?? '');
    const { name, ids, rows } = files.find((file) => file.ids.includes(specimen)) ?? files[0];
    const row = rows[ids.indexOf(specimen)];
    return { ...problem, file: name, row, message: placed(name, problem.message, row) };
  });
}
