import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countNames, splitNames } from '../../../../core/formats/designs/listed-names.ts';
import { CellBytes } from '../../../../core/formats/table/cell-bytes.ts';
import { cleanCell } from '../../../../core/formats/table/rows.ts';

it('counts in bytes the very names that are read from the text', () => {
  const cells = fc.string({ unit: fc.constantFrom(...'P12  ,;|\n\t-é'), maxLength: 14 }).map(cleanCell);
  fc.assert(
    fc.property(cells, (text) => {
      const [cell, name] = [new CellBytes().ofText(text), new CellBytes()];
      const names: string[] = [];
      countNames(cell, name, ({ bytes, start, end }) => names.push(Buffer.from(bytes.subarray(start, end)).toString()));
      expect(names).toEqual(splitNames(text));
      expect(countNames(cell, name)).toBe(names.length);
    }),
    { seed: 1, numRuns: 5000 },
  );
});
