import type { InputOf } from '../../../main/service/api/index.ts';
import { saveFile } from '../../shared/files.ts';
import { Job } from '../../shared/job.svelte.ts';
import type { RunSession } from '../session.svelte.ts';

/** Exports the open run's reports, with progress and problems for a screen to show. */
export class ReportExport {
  readonly job: Job<'exportReport'> = new Job('exportReport');
  readonly #session: RunSession;

  constructor(session: RunSession) {
    this.#session = session;
  }

  /** Waits for unsaved changes, so that the report says what the screen says. */
  async save(request: Omit<InputOf<'exportReport'>, 'runId'>): Promise<void> {
    await this.#session.settled();
    await saveFile(await this.job.run({ runId: this.#session.run.id, ...request }));
  }
}
