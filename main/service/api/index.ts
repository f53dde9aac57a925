import type { OutputFile, ReadProblem } from '../../../core/formats/files.ts';
import type { Progress } from '../../../core/progress.ts';
import type { Result } from '../../../core/result.ts';
import type { BenchApi } from './bench.ts';
import type { ForecastApi } from './forecast.ts';
import type { LearningApi } from './learning.ts';
import type { LibraryApi } from './library.ts';
import type { PlanApi } from './plan.ts';
import type { RecordsApi } from './records.ts';
import type { RunsApi } from './runs.ts';

/** Every operation, as a function from its input to the value that it gives when it succeeds. */
export type Api = RunsApi & LibraryApi & RecordsApi & BenchApi & ForecastApi & PlanApi & LearningApi;

export type OperationName = keyof Api;
export type InputOf<Name extends OperationName> = Parameters<Api[Name]>[0];
export type OutputOf<Name extends OperationName> = ReturnType<Api[Name]>;
export type Reply<T> = Result<T, ReadProblem>;

export interface CallOptions {
  onProgress?: (progress: Progress) => void;
  /** Aborting answers the call with the problem `CANCELLED`. */
  signal?: AbortSignal;
}

/** What every host wraps. Calls never reject: a failure of any kind is a problem in the reply. */
export interface Service {
  call<Name extends OperationName>(
    name: Name,
    input: InputOf<Name>,
    options?: CallOptions,
  ): Promise<Reply<OutputOf<Name>>>;
  /** The same for a name and input that came over a transport, and may be anything. */
  dispatch(name: unknown, input: unknown, options?: CallOptions): Promise<Reply<unknown>>;
  /** Ends running jobs and closes the database. */
  close(): void;
}

export type MenuCommand =
  | 'new-run'
  | 'import'
  | 'export-report'
  | 'find'
  | 'undo'
  | 'redo'
  | 'runs'
  | 'plan'
  | 'forecast'
  | 'assays'
  | 'settings'
  | 'manual';

/** What the renderer has of its host: `window.poolwise` in Electron, a loopback client in a browser. */
export interface HostBridge {
  kind: 'desktop' | 'browser';
  call(callId: number, name: string, input: unknown, onProgress: (progress: Progress) => void): Promise<Reply<unknown>>;
  cancel(callId: number): void;
  /** Gives false if the user dismissed the dialog. */
  saveFile(file: OutputFile): Promise<Result<boolean>>;
  onMenu(listener: (command: MenuCommand) => void): void;
}
