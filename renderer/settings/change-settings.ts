import type { Settings } from '../../main/service/api/records.ts';
import { workstation } from '../shared/workstation.svelte.ts';

let lastSave: Promise<boolean> = Promise.resolve(true);

/** Leaving a field saves it, and the click that left it may save too: each waits for the revision before it. */
export function changeSettings(change: (settings: Settings) => Partial<Settings>): Promise<boolean> {
  lastSave = lastSave.then(() => (workstation.settings ? workstation.save(change(workstation.settings)) : false));
  return lastSave;
}
