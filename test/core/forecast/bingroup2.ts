import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';

const KINDS: Record<string, string> = { D2: 'dorfman', D3: 'hierarchical', A2: 'array', A2M: 'array-master' };

/** Computed by `opChar1()` of the R package binGroup2 1.3.3, to 10 significant digits. */
export const BINGROUP2 = parse<Record<string, string>>(readFileSync(new URL('bingroup2.csv', import.meta.url)), {
  columns: true,
}).map((row) => ({
  scheme: `${KINDS[row.algorithm]}:${row.config.replace(/>1$|x\d+$/, '').replace('>', ',')}`,
  model: { prevalence: Number(row.p), sensitivity: Number(row.Se), specificity: Number(row.Sp) },
  expected: {
    testsPerSpecimen: Number(row.ET_per_individual),
    sensitivity: Number(row.PSe),
    specificity: Number(row.PSp),
    ppv: Number(row.PPPV),
    npv: Number(row.PNPV),
  },
}));

type Row = (typeof BINGROUP2)[number];

export function largestError(found: Row['expected'], { expected }: Row) {
  const names = Object.keys(expected) as (keyof Row['expected'])[];
  return Math.max(...names.map((name) => Math.abs(found[name] - expected[name])));
}

export function evaluateArguments({ scheme, model }: Row) {
  return ['evaluate', `--scheme=${scheme}`, ...Object.entries(model).map(([name, value]) => `--${name}=${value}`)];
}
