/** Short ways to drive a service, for tests, studies and benchmarks alike. */
import { graphFromPools, nameDesign } from '../../core/design/design.ts';
import type { Outcome } from '../../core/inference/model.ts';
import { DEFAULT_ASSAY } from '../../core/run/assay.ts';
import { newRunContent, type RunContent, type RunEdit } from '../../core/run/run.ts';
import type { InputOf, OperationName, Service } from '../../main/service/api/index.ts';
import type { Run } from '../../main/service/api/runs.ts';
import { problemOf, valueOf } from './results.ts';

export const LABORATORY = { name: 'Test laboratory', address: '1 Test Street', phone: '', director: '' };

export const versionOf = ({ id, revision }: Run) => ({ runId: id, revision });

export const textFile = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });

export function setOutcome(pool: number, outcome: Outcome, pathogen = 'Target'): RunEdit {
  return { kind: 'set-outcomes', pathogen, pool, readings: [{ outcome, ct: null }] };
}

/** A square grid, rows then columns, in which the first specimen alone is positive. */
export function gridContent(name: string, side = 3): RunContent {
  const line = Array.from({ length: side }, (_, index) => index);
  const rows = line.map((row) => line.map((column) => row * side + column));
  const columns = line.map((column) => line.map((row) => row * side + column));
  const design = nameDesign(graphFromPools(side * side, [...rows, ...columns]));
  return {
    ...newRunContent(name, DEFAULT_ASSAY),
    specimens: design.specimenIds.map((id) => ({ id, prior: null, fields: {} })),
    design,
    poolRounds: design.poolIds.map(() => 1),
    readings: design.poolIds.map((_, pool) => ({
      pathogen: 'Target',
      pool,
      outcome: pool % side === 0 ? 'positive' : 'negative',
      ct: null,
    })),
  };
}

export function workbench(service: Service) {
  const must = async <Name extends OperationName>(name: Name, input: InputOf<Name>) =>
    valueOf(await service.call(name, input));
  const refused = async (name: OperationName, input: unknown) => problemOf(await service.dispatch(name, input));
  const edit = (run: Run, change: RunEdit) => must('editRun', { ...versionOf(run), edit: change });
  const decode = (run: Run) => must('decodeRun', versionOf(run));
  const decodedRun = (name = 'Monday') => must('createDecodedRun', { content: gridContent(name), files: [] });
  const logIn = async (operator = 'Operator A', laboratory = LABORATORY) => {
    const { revision } = await must('getSettings', {});
    return must('saveSettings', { revision, laboratory, operators: [operator], currentOperator: operator });
  };
  /** Tests the first specimen alone, and decodes again. */
  const confirm = async (run: Run, outcome: Outcome = 'positive') => {
    const round = await edit(run, { kind: 'add-round', pools: [{ id: 'Alone', specimenIds: ['S001'] }] });
    return decode(await edit(round, setOutcome(round.content.poolRounds.length - 1, outcome)));
  };
  const signedRun = async (name?: string) => {
    await logIn();
    return must('signRun', versionOf(await confirm(await decodedRun(name))));
  };
  const runNames = async () => (await must('listRuns', { limit: 1000 })).runs.map(({ name }) => name);
  const findings = async () => (await must('verify', {})).findings.map(({ code }) => code);
  return { must, refused, edit, decode, decodedRun, logIn, confirm, signedRun, runNames, findings };
}
