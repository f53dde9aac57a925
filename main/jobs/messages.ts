import type { Progress } from '../../core/progress.ts';
import type { Result } from '../../core/result.ts';

/** A job process does one job at a time, so no message needs to say which job it belongs to. */
export interface JobRequest {
  name: string;
  input: unknown;
}

/** `reusable` is false once the process has grown large: only its end gives that memory back. */
export type JobMessage = { progress: Progress } | { result: Result<unknown>; reusable: boolean };

/** A child process, as a host starts it. */
export interface JobProcess {
  /** May be called at once: the request waits until the process listens. */
  send(request: JobRequest): void;
  kill(): void;
}

export interface JobProcessEvents {
  onMessage(message: JobMessage): void;
  /** The process has ended, or could not start. May be called twice. */
  onExit(): void;
}

export type StartJobProcess = (events: JobProcessEvents) => JobProcess;
