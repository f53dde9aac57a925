import { poolCountOf } from '../design/design.ts';
import type { ReportProgress } from '../progress.ts';
import { ok, type Result } from '../result.ts';
import { shapeOf } from './design-shape.ts';
import { forecast, type Forecast } from './forecast.ts';
import { simulateDesign, type Simulation, type SimulationInput } from './simulate.ts';

export interface Comparison {
  specimenCount: number;
  poolCount: number;
  simulation: Simulation;
  /** For a very large random design with the same pool sizes and overlaps, if the assumed rates are true. */
  theory: Forecast;
}

/** An actual design's simulation, beside the theory's forecast for it. */
export function compareWithTheory(input: SimulationInput, onProgress?: ReportProgress): Result<Comparison> {
  const { graph, model, rule } = input;
  const simulation = simulateDesign(input, onProgress);
  if (!simulation.ok) return simulation;
  const theory = forecast({ ...shapeOf(graph), model, rule });
  if (!theory.ok) return theory;
  return ok({
    specimenCount: graph.specimenCount,
    poolCount: poolCountOf(graph),
    simulation: simulation.value,
    theory: theory.value,
  });
}
