import type { InputOf } from '../../main/service/api/index.ts';
import type { Backup } from '../../main/service/api/records.ts';
import { confirmation } from '../shared/confirmation.svelte.ts';
import { pickFile } from '../shared/files.ts';
import { Job } from '../shared/job.svelte.ts';
import { formatMoment } from '../shared/time.ts';
import { toasts } from '../shared/toasts.svelte.ts';
import { workstation } from '../shared/workstation.svelte.ts';

/** Asks before it restores a backup, and then brings the window up to date. */
export class Restoring extends Job<'restoreBackup'> {
  readonly #consequence: string;
  readonly #onrestored: () => unknown;

  constructor(consequence: string, onrestored: () => unknown = () => {}) {
    super('restoreBackup');
    this.#consequence = consequence;
    this.#onrestored = onrestored;
  }

  fromBackup({ name, madeAt }: Backup): Promise<void> {
    return this.#restore({ name }, `the backup of ${formatMoment(madeAt)}`);
  }

  async fromFile(): Promise<void> {
    const file = await pickFile();
    if (file) await this.#restore({ file }, file.name);
  }

  async #restore(source: InputOf<'restoreBackup'>, what: string): Promise<void> {
    const question = { title: `Restore ${what}?`, message: this.#consequence, action: 'Restore backup', danger: true };
    if (!(await confirmation.ask(question)) || (await this.run(source)) === undefined) return;
    await Promise.all([workstation.refresh(), this.#onrestored()]);
    // The backup also brings back whoever was at the workstation when it was made.
    const operator = workstation.settings?.currentOperator;
    toasts.success(`Restored ${what}${operator ? `. The operator is now ${operator}.` : ''}`);
  }
}
