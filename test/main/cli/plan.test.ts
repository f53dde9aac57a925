import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { PlanOption } from '../../../core/forecast/planning/option.ts';
import { readProtocol } from '../../../core/formats/protocol-file.ts';
import { mean } from '../../../core/probability.ts';
import { poolwise, poolwiseJson } from '../../support/cli.ts';
import { playBatches } from '../../support/play-commands.ts';
import { valueOf } from '../../support/results.ts';
import { scratchFolder } from '../../support/scratch.ts';

const ASSAY = ['--sensitivity', '95%', '--specificity', '99%'];

it('saves a protocol that does what it promised when the commands play it', { timeout: 300_000 }, async () => {
  const file = join(scratchFolder(), 'protocol.json');
  const wishes = ['--count', '60', '--prevalence', '2%', '--max-overlap', '2', '--confirmation', 'none'];
  const options: PlanOption[] = poolwiseJson([
    'plan',
    ...wishes,
    ...ASSAY,
    '--min-sensitivity',
    '85%',
    '--min-specificity',
    '99%',
    '--out',
    file,
  ]).options;
  const [best, ...others] = options.filter(({ recommended }) => recommended);
  expect(others).toEqual([]);
  expect(best.sensitivity).toBeGreaterThan(0.85);
  expect(best.specificity).toBeGreaterThan(0.99);
  expect(best.testsPerSpecimen).toBeLessThan(options.find(({ kind }) => kind === 'dorfman')?.testsPerSpecimen ?? 0);

  const evaluated = poolwiseJson(['evaluate', '--plan', file]);
  expect(Math.abs(evaluated.testsPerSpecimen - best.testsPerSpecimen)).toBeLessThan(0.02);
  expect(Math.abs(evaluated.sensitivity - best.sensitivity)).toBeLessThan(0.03);

  const played = await playBatches(file, valueOf(readProtocol({ name: file, bytes: readFileSync(file) })), 60, 1);
  expect(Math.abs(mean(played.map(({ tests }) => tests)) / 60 - best.testsPerSpecimen)).toBeLessThan(0.03);
  const missed = mean(played.map(({ expectedMissed }) => expectedMissed)) / (60 * 0.02);
  expect(Math.abs(1 - missed - best.sensitivity)).toBeLessThan(0.05);
});

it('exits 2 on an impossible wish', () => {
  const { status, stderr } = poolwise([
    'plan',
    '--count=96',
    '--prevalence=1%',
    ...ASSAY,
    '--rounds=1',
    '--max-pools=40',
  ]);
  expect(status).toBe(2);
  expect(stderr).toContain('The nearest choice that works is 96 first-round tests');
});

it('prints the next round as a design file, and only the header when none is needed', () => {
  const cwd = scratchFolder({
    'design.csv': 'specimen,pool\n007,A\n008,A\n009,B\n010,B\n',
    'results.csv': 'pool,result\nA,positive\nB,negative\n',
  });
  const files = ['--design', 'design.csv', '--results', 'results.csv'];
  const next = () =>
    poolwise(['next', ...files, '--prevalence', '2%', ...ASSAY, '--strategy', 'dorfman'], { cwd })
      .stdout.trim()
      .split(/\r?\n/);
  expect(next()).toEqual(['specimen,pool', '007,R2-01', '008,R2-02']);
  appendFileSync(join(cwd, 'design.csv'), '007,R2-01\n008,R2-02\n');
  appendFileSync(join(cwd, 'results.csv'), 'R2-01,positive\nR2-02,negative\n');
  expect(next()).toEqual(['specimen,pool']);
});
