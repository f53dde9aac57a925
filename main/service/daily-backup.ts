import { ok, type Problem } from '../../core/result.ts';
import type { JobRunner } from '../jobs/runner.ts';
import { lastChangedAt } from '../store/audit.ts';
import { listBackups } from '../store/backup-files.ts';
import { timestamp } from '../store/clock.ts';
import type { DataFolder } from '../store/data-folder.ts';
import { listSummaries } from '../store/runs.ts';

const HOUR_MS = 3600 * 1000;

const dayOf = (time: string): string => time.slice(0, 10);

/** Makes one backup a day in the background, on days when there is something new to keep. */
export class DailyBackup {
  /** Why the last try failed, if it did. */
  problem: Problem | undefined;
  private readonly folder: DataFolder;
  private readonly jobs: JobRunner;
  private running: Promise<void> | undefined;
  private restUntil = 0;
  private timer: NodeJS.Timeout | undefined;
  private stopped = false;

  constructor(folder: DataFolder, jobs: JobRunner) {
    this.folder = folder;
    this.jobs = jobs;
  }

  private need(): 'none' | 'made-today' | 'due' {
    const need = this.folder.read((database) => {
      const latest = listBackups(this.folder.directory).find(({ occasion }) => occasion === 'daily');
      if (latest && dayOf(latest.madeAt) === dayOf(timestamp())) return ok('made-today' as const);
      const unchanged = latest && Date.parse(lastChangedAt(database) ?? '') < Date.parse(latest.madeAt);
      return ok(unchanged || listSummaries(database, { limit: 1 }).length === 0 ? ('none' as const) : ('due' as const));
    });
    return need.ok ? need.value : 'none';
  }

  private async backUp(): Promise<void> {
    const made = await this.jobs.run('makeBackup', { directory: this.folder.directory, occasion: 'daily' });
    this.running = undefined;
    if (this.stopped) return;
    this.problem = made.ok ? undefined : made.problems[0];
    if (this.problem) this.folder.notice(this.problem);
  }

  /** Cheap enough to call after every save. From the first call on it also looks every hour, for an app left open. */
  consider(): void {
    if (this.stopped) return;
    this.timer ??= setInterval(() => this.consider(), HOUR_MS).unref();
    if (this.running || Date.now() < this.restUntil) return;
    const need = this.need();
    if (need !== 'none') this.restUntil = Date.now() + HOUR_MS / 2;
    if (need === 'due') this.running = this.backUp();
  }

  async finish(): Promise<void> {
    await this.running;
  }

  stop(): void {
    this.stopped = true;
    clearInterval(this.timer);
  }
}
