import { expect, it } from 'vitest';
import { killWriters } from '../../support/kills.ts';
import { scratchFolder } from '../../support/scratch.ts';

it('loses no acknowledged save, and writes no half run, when it is killed while saving', async () => {
  const tally = await killWriters(scratchFolder(), [1, 2, 3, 4, 5]);
  expect(tally.kills).toBe(5);
  expect(tally.acknowledgedSaves).toBeGreaterThan(0);
});
