import type { Problem } from '../../core/result.ts';

export interface Toast {
  id: number;
  kind: 'success' | 'problem';
  message: string;
}

const SUCCESS_SHOWN_MS = 4000;
const MOST_SHOWN = 3;

class Toasts {
  shown: Toast[] = $state.raw([]);
  #lastId: number = 0;

  success(message: string): void {
    const id = this.#add('success', message);
    setTimeout(() => this.dismiss(id), SUCCESS_SHOWN_MS);
  }

  /** A problem stays until it is dismissed: its reader may be looking at a tube. */
  problems(problems: readonly Pick<Problem, 'message'>[]): void {
    if (problems.length > 0) this.#add('problem', problems.map(({ message }) => message).join('\n'));
  }

  dismiss(id: number): void {
    this.shown = this.shown.filter((toast) => toast.id !== id);
  }

  #add(kind: Toast['kind'], message: string): number {
    const others = this.shown.filter((toast) => toast.message !== message);
    this.shown = [...others, { id: ++this.#lastId, kind, message }].slice(-MOST_SHOWN);
    return this.#lastId;
  }
}

export const toasts = new Toasts();
