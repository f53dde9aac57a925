/**
 * `node test/studies/kills.ts [kills]`: kills a saving process at random moments, 200 times unless told otherwise.
 * It fails if an acknowledged save is lost, a run is half written, or `verify` finds anything.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { killWriters } from '../support/kills.ts';

/** A new folder now and then lets some kills fall on the making of the database and of its first backup. */
const KILLS_PER_FOLDER = 10;

const wanted = Number(process.argv[2] ?? 200);
const total = { kills: 0, duringSave: 0, landedUnacknowledged: 0, acknowledgedSaves: 0 };
while (total.duringSave < wanted) {
  const directory = mkdtempSync(join(tmpdir(), 'poolwise-kills-'));
  const seeds = Array.from({ length: KILLS_PER_FOLDER }, (_, index) => total.kills + index + 1);
  const tally = await killWriters(directory, seeds);
  for (const key of Object.keys(total) as (keyof typeof total)[]) total[key] += tally[key];
  // A folder that failed is left to be looked into.
  rmSync(directory, { recursive: true });
}
console.log(`${total.kills} kills, ${total.duringSave} of them during a save.`);
console.log(`${total.landedUnacknowledged} interrupted saves had landed whole; the others had left no trace.`);
console.log(`All ${total.acknowledgedSaves} acknowledged saves were found, and verify passed after every kill.`);
