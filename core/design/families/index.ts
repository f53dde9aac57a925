import type { Random } from '../../random.ts';
import { columnsByPriors, matchToPriors, priorsDiffer } from '../auto/by-priors.ts';
import { optimisedColumns } from '../auto/optimise.ts';
import { balancedPoolSize, countUp, type Columns, type DesignSize } from '../columns.ts';
import { randomColumns } from '../random-design.ts';
import type { DesignFamily } from '../request.ts';
import { isPrime, isPrimePower } from './field.ts';
import { gridColumns, largestGridPool } from './grid.ts';
import { hyperColumns, hyperExists } from './hyper.ts';
import { kirkmanCapacity, kirkmanColumns } from './kirkman.ts';
import { largestPolynomialPool, polynomialColumns } from './polynomial.ts';

export interface BuildOptions {
  /** Infinity for no limit. */
  maxPoolSize: number;
  priors: Float64Array | null;
  /** For each search, in table look-ups. */
  effort: number;
  random: Random;
}

export interface Family {
  /** As in "A grid design needs …". */
  label: string;
  needs: string;
  usesPriors: boolean;
  /** The size of its largest pool; null if the family has no design of this size. */
  largestPool(size: DesignSize, maxPoolSize: number): number | null;
  build(size: DesignSize, options: BuildOptions): Columns;
}

/** Neighbours in the list go together, as they do at a bench. */
function dorfmanColumns({ specimenCount, poolCount }: DesignSize): Columns {
  return countUp(specimenCount).map((specimen) => Math.floor((specimen * poolCount) / specimenCount));
}

function bestColumns(size: DesignSize, options: BuildOptions): Columns {
  const { priors, effort, random } = options;
  const balanced = (): Columns => (size.overlap === 1 ? dorfmanColumns(size) : optimisedColumns(size, effort, random));
  if (!priors || !priorsDiffer(priors)) return balanced();
  return columnsByPriors(size, priors, options, random) ?? matchToPriors(size, balanced(), priors);
}

function polynomialFamily(label: string, order: string, isOrder: (order: number) => boolean): Family {
  return {
    label,
    needs: `as many pools as the overlap times a ${order} q, and an overlap of at most q + 1`,
    usesPriors: false,
    largestPool: (size) => largestPolynomialPool(size, isOrder),
    build: ({ specimenCount, poolCount, overlap }) =>
      polynomialColumns(specimenCount, poolCount / overlap, countUp(overlap)),
  };
}

const ANY_SIZE = { needs: 'no more overlap than it has pools', largestPool: balancedPoolSize };

export const FAMILIES: Record<DesignFamily, Family> = {
  auto: { ...ANY_SIZE, label: 'optimised', usesPriors: true, build: bestColumns },
  random: { ...ANY_SIZE, label: 'random', usesPriors: false, build: (size, { random }) => randomColumns(size, random) },
  grid: {
    label: 'grid',
    needs: 'an overlap of at least 2, and enough rows and columns to give each specimen a cell',
    usesPriors: false,
    largestPool: largestGridPool,
    build: (size, { maxPoolSize }) => gridColumns(size, maxPoolSize),
  },
  dorfman: {
    label: 'Dorfman',
    needs: 'an overlap of 1',
    usesPriors: true,
    largestPool: (size) => (size.overlap === 1 ? balancedPoolSize(size) : null),
    build: bestColumns,
  },
  std: polynomialFamily('shifted transversal', 'prime', isPrime),
  'reed-solomon': polynomialFamily('Reed-Solomon', 'prime power', isPrimePower),
  kirkman: {
    label: 'Kirkman',
    needs: 'an overlap of 3, and a multiple of 3 pools with enough triples for the specimens',
    usesPriors: false,
    largestPool: (size) =>
      size.overlap === 3 && size.specimenCount <= kirkmanCapacity(size.poolCount) ? balancedPoolSize(size) : null,
    build: kirkmanColumns,
  },
  hyper: {
    label: 'HYPER',
    needs:
      'an overlap of 1; or of 2, with an even number of pools; or of 3, with a multiple of 6 that is a prime plus 1',
    usesPriors: false,
    largestPool: (size) => (hyperExists(size) ? balancedPoolSize(size) : null),
    build: hyperColumns,
  },
};
