import type { PoolGraph } from '../../../core/design/design.ts';
import { designForBatch, type Batch } from '../../../core/forecast/batch-design.ts';
import { forecastByPrevalence } from '../../../core/forecast/by-prevalence.ts';
import { compareWithTheory, type Comparison } from '../../../core/forecast/compare.ts';
import { forecast } from '../../../core/forecast/forecast.ts';
import { phaseDiagram } from '../../../core/forecast/phase-diagram.ts';
import type { SimulationInput } from '../../../core/forecast/simulate.ts';
import type { ReportProgress } from '../../../core/progress.ts';
import type { Result } from '../../../core/result.ts';

type ComparisonJob = Omit<SimulationInput, 'graph'> & { design: PoolGraph | Batch };

function compareDesignWithTheory({ design, ...input }: ComparisonJob, report: ReportProgress): Result<Comparison> {
  if ('poolMembers' in design) return compareWithTheory({ ...input, graph: design }, report);
  report({ fraction: 0, stage: 'Designing pools' });
  const graph = designForBatch(design, input.seed);
  return graph.ok ? compareWithTheory({ ...input, graph: graph.value }, report) : graph;
}

export const forecastTasks = { forecast, forecastByPrevalence, phaseDiagram, compareDesignWithTheory };
