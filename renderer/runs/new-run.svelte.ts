import type { InputFile } from '../../core/formats/files.ts';
import { navigate } from '../shared/route.svelte.ts';
import { attempt } from '../shared/service.svelte.ts';
import { formatMoment } from '../shared/time.ts';

const EXPORTED_RUN = /\.poolwise$/i;

export function defaultRunName(): string {
  return `Run ${formatMoment(Date.now())}`;
}

/** Starting a run, from anywhere in the app. */
class NewRun {
  asking: boolean = $state(false);
  /** Dropped outside a run. The new run imports them once it is open. */
  files: InputFile[] = $state.raw([]);

  async begin(files: InputFile[] = []): Promise<void> {
    if (files.length === 1 && EXPORTED_RUN.test(files[0].name)) return this.importRun(files[0]);
    this.files = files;
    this.asking = true;
  }

  async importRun(file: InputFile): Promise<void> {
    const run = await attempt('importRun', { file });
    if (run) navigate('run', run.id);
  }

  abandon(): void {
    this.asking = false;
    this.files = [];
  }

  takeFiles(): InputFile[] {
    const { files } = this;
    this.files = [];
    return files;
  }
}

export const newRun = new NewRun();
