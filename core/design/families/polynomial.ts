/**
 * Designs in which a specimen is a polynomial over a field, and joins the pool of its value in each layer: the shifted
 * transversal design (Thierry-Mieg, BMC Bioinformatics 7:28) over a prime, and Reed-Solomon codes as P-BEST uses them
 * (Shental and others, Science Advances 6:eabc5961) over a prime power. Two specimens share no more pools than the degree.
 */
import { balancedPoolSize, countUp, type Columns, type DesignSize } from '../columns.ts';
import { finiteField } from './field.ts';

/** The least degree whose polynomials are enough for the specimens. */
export function degreeFor(specimenCount: number, order: number): number {
  let degree = 0;
  for (let polynomials = order; polynomials < specimenCount; polynomials *= order) degree++;
  return degree;
}

/**
 * A layer of `order` pools for each point; the point `order` is infinity, where the value is the leading coefficient.
 * Each run of `order` specimens takes every constant term, and the digits of its entry in `runs` as the other terms.
 */
export function polynomialColumns(
  specimenCount: number,
  order: number,
  points: ArrayLike<number>,
  runs: ArrayLike<number> = countUp(Math.ceil(specimenCount / order)),
): Columns {
  const field = finiteField(order);
  const degree = degreeFor(specimenCount, order);
  const columns = new Int32Array(specimenCount * points.length);
  for (let run = 0; run * order < specimenCount; run++) {
    const length = Math.min(order, specimenCount - run * order);
    for (let layer = 0; layer < points.length; layer++) {
      const atInfinity = points[layer] === order && degree > 0;
      let value = 0;
      for (let term = degree; term > 0 && !atInfinity; term--) {
        const coefficient = Math.floor(runs[run] / order ** (term - 1)) % order;
        value = field.multiply(field.add(value, coefficient), points[layer]);
      }
      for (let constant = 0; constant < length; constant++) {
        const pool = atInfinity ? Math.floor(runs[run] / order ** (degree - 1)) : field.add(value, constant);
        columns[(run * order + constant) * points.length + layer] = layer * order + pool;
      }
    }
  }
  return columns;
}

export function largestPolynomialPool(size: DesignSize, isOrder: (order: number) => boolean): number | null {
  const order = size.poolCount / size.overlap;
  if (size.overlap > order + 1 || !isOrder(order)) return null;
  return size.overlap > order ? order ** degreeFor(size.specimenCount, order) : balancedPoolSize(size);
}
