import { createContext } from 'svelte';
import type { FileKind, InputFile, ReadOptions, ReadProblem } from '../../../core/formats/files.ts';
import { pastLimits } from '../../../core/formats/past-limits.ts';
import type { Warning } from '../../../core/result.ts';
import type { RunContent } from '../../../core/run/run.ts';
import { pickFile } from '../../shared/files.ts';
import { Job } from '../../shared/job.svelte.ts';
import { navigate } from '../../shared/route.svelte.ts';
import type { RunSession } from '../session.svelte.ts';
import type { Step } from '../steps.ts';

export interface ImportRequest {
  file: InputFile;
  kind?: FileKind;
  options?: ReadOptions;
  mode?: 'replace' | 'add';
}

export interface Imported {
  request: ImportRequest;
  kind: FileKind;
  step: Step;
  count: number;
  warnings: Warning[];
  /** Earlier specimens or outcomes that the file took the place of. */
  replaced: number;
  /** The run's revision just after; the notice goes once the run moves on. */
  revision: number;
}

const STEP_OF_KIND: Record<FileKind, Step> = { specimens: 'specimens', design: 'pools', results: 'outcomes' };

function countReplaced(kind: FileKind, before: RunContent, after: RunContent): number {
  const keysOf = ({ specimens, readings }: RunContent): string[] =>
    kind === 'results'
      ? readings.map(({ pathogen, pool, outcome, ct }) => `${pool} ${outcome} ${ct} ${pathogen}`)
      : specimens.map(({ id }) => id);
  const kept = new Set(keysOf(after));
  return keysOf(before).filter((key) => !kept.has(key)).length;
}

/** Brings files into the open run, and holds what is to be said or asked about them. */
export class Importer {
  readonly job: Job<'importFile'> = new Job('importFile');
  imported: Imported[] = $state.raw([]);
  /** Files that could not be read as they are. The first is shown to the user. */
  refused: { request: ImportRequest; problems: ReadProblem[] }[] = $state.raw([]);

  readonly #session: RunSession;

  constructor(session: RunSession) {
    this.#session = session;
  }

  async choose(kind?: FileKind): Promise<void> {
    const file = await pickFile();
    if (file) await this.importAll([{ file, kind }]);
  }

  importFiles(files: InputFile[]): Promise<void> {
    return this.importAll(files.map((file) => ({ file })));
  }

  /** Files come in any order, so one that fails is tried again after another has succeeded. */
  async importAll(requests: ImportRequest[]): Promise<void> {
    this.imported = [];
    let refused = requests.map((request) => ({ request, problems: [] as ReadProblem[] }));
    for (let before = Infinity; refused.length > 0 && refused.length < before;) {
      before = refused.length;
      for (const entry of refused) entry.problems = await this.#import(entry.request);
      refused = refused.filter(({ problems }) => problems.length > 0);
    }
    this.refused = refused;
  }

  /** Tries the first refused file again, with the user's answers. */
  async retry(request: ImportRequest): Promise<void> {
    const problems = await this.#import(request);
    this.refused = [...(problems.length > 0 ? [{ request, problems }] : []), ...this.refused.slice(1)];
  }

  async addInstead({ request, kind }: Imported): Promise<void> {
    await this.#session.replay('undo');
    await this.importAll([{ ...request, kind, mode: 'add' }]);
  }

  async #import(request: ImportRequest): Promise<ReadProblem[]> {
    // Sending a very large file would take longer than counting it.
    const refusal = pastLimits(request.file, request.kind, request.options, { unpacks: false });
    if (refusal) return refusal.problems;
    const session = this.#session;
    return session.change(async (version) => {
      const reply = await this.job.run({ ...version, ...request, pathogen: session.pathogen });
      if (!reply) return { ok: false, problems: this.job.problems };
      const { run, kind, count, warnings } = reply;
      const replaced = countReplaced(kind, session.content, run.content);
      const step = STEP_OF_KIND[kind];
      this.imported = [...this.imported, { request, kind, step, count, warnings, replaced, revision: run.revision }];
      navigate('run', run.id, step);
      return { ok: true, value: run };
    });
  }
}

export const [getImporter, setImporter] = createContext<Importer>();
