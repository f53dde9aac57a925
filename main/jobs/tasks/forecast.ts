import type { PoolGraph } from '../../../core/design/design.ts';
import { generateDesign } from '../../../core/design/generate.ts';
import type { DesignRequest } from '../../../core/design/request.ts';
import { forecastByPrevalence } from '../../../core/forecast/by-prevalence.ts';
import { compareWithTheory, type Comparison } from '../../../core/forecast/compare.ts';
import { forecast } from '../../../core/forecast/forecast.ts';
import { phaseDiagram } from '../../../core/forecast/phase-diagram.ts';
import type { SimulationInput } from '../../../core/forecast/simulate.ts';
import type { ReportProgress } from '../../../core/progress.ts';
import type { Result } from '../../../core/result.ts';

type ComparisonJob = Omit<SimulationInput, 'graph'> & { design: PoolGraph | DesignRequest };

function compareDesignWithTheory({ design, ...input }: ComparisonJob, report: ReportProgress): Result<Comparison> {
  if ('poolMembers' in design) return compareWithTheory({ ...input, graph: design }, report);
  report({ fraction: 0, stage: 'Designing pools' });
  const generated = generateDesign(design);
  return generated.ok ? compareWithTheory({ ...input, graph: generated.value.graph }, report) : generated;
}

export const forecastTasks = { forecast, forecastByPrevalence, phaseDiagram, compareDesignWithTheory };
