import type { Settings, Status } from '../../main/service/api/records.ts';
import { attempt, call } from './service.svelte.ts';

/** What every screen may need: whether the database is usable, the laboratory, and who is working. */
class Workstation {
  status: Status | undefined = $state.raw();
  settings: Settings | undefined = $state.raw();

  async refresh(): Promise<void> {
    const status = await attempt('getStatus', {});
    const settings = status && !status.problem ? await call('getSettings', {}) : null;
    if (settings?.ok) this.settings = settings.value;
    this.status = status ?? this.status;
  }

  /** Gives whether the change was saved; if not, a toast says why. */
  async save(changes: Partial<Omit<Settings, 'revision'>>): Promise<boolean> {
    const saved = this.settings && (await attempt('saveSettings', { ...this.settings, ...changes }));
    if (saved) this.settings = saved;
    else await this.refresh();
    return saved !== undefined;
  }

  /** Makes `name` the current operator, and adds a new one to the list. */
  async workAs(name: string): Promise<boolean> {
    if (name === this.settings?.currentOperator) return true;
    const operators = this.settings?.operators ?? [];
    return this.save({ currentOperator: name, operators: operators.includes(name) ? operators : [...operators, name] });
  }
}

export const workstation = new Workstation();
