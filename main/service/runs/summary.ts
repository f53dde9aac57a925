import { readingsOf } from '../../../core/run/decode-inputs.ts';
import { needsTest, signingProblems } from '../../../core/run/results.ts';
import type { PathogenResult, RunContent } from '../../../core/run/run.ts';
import { awaitsOutcomes } from '../../../core/run/unread.ts';
import type { RunStage, RunSummary } from '../api/runs.ts';

function stageOf(content: RunContent, results: PathogenResult[] | null, pendingCount: number | null): RunStage {
  if (content.specimens.length === 0) return 'specimens';
  if (!content.design) return 'pools';
  if (results && pendingCount === 0 && signingProblems(content, results).length === 0) return 'sign';
  if (awaitsOutcomes(content)) return 'outcomes';
  return results ? 'retests' : 'decode';
}

/** What the list of runs says of an unsigned run. `results` are null without a fresh decoding. */
export function summarise(
  content: RunContent,
  results: PathogenResult[] | null,
): Omit<RunSummary, 'id' | 'createdAt' | 'updatedAt'> {
  const { name, simulated, settings, specimens } = content;
  const count = (holds: typeof needsTest): number | null =>
    results && specimens.filter((_, specimen) => results.some(({ reported }) => holds(reported[specimen]))).length;
  const pendingCount = count(needsTest);
  return {
    name,
    simulated,
    assay: settings.assay.name,
    stage: stageOf(content, results, pendingCount),
    specimenCount: specimens.length,
    testCount: Math.max(...settings.assay.pathogens.map((pathogen) => readingsOf(content, pathogen.name).length)),
    positiveCount: count((reported) => reported === 'positive'),
    pendingCount,
  };
}
