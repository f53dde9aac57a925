import type { Batch } from '../../../core/forecast/batch-design.ts';
import type { PrevalencePoint } from '../../../core/forecast/by-prevalence.ts';
import type { Comparison } from '../../../core/forecast/compare.ts';
import type { Forecast, ForecastInput } from '../../../core/forecast/forecast.ts';
import type { PhaseCell, PhaseDiagramInput } from '../../../core/forecast/phase-diagram.ts';
import type { SimulationInput } from '../../../core/forecast/simulate.ts';

export interface PoolShape {
  poolSize: number;
  overlap: number;
}

export type ForecastRequest = PoolShape & Pick<ForecastInput, 'model' | 'rule'>;

/** A design to generate, or the first round of a stored run. */
export type SimulatedDesign = ({ kind: 'generated' } & Batch) | { kind: 'run'; runId: string };

export interface SimulationRequest extends Omit<SimulationInput, 'graph' | 'method'> {
  design: SimulatedDesign;
}

export interface ForecastApi {
  forecast(input: ForecastRequest): Forecast;
  forecastByPrevalence(input: ForecastRequest & { prevalences: number[] }): PrevalencePoint[];
  phaseDiagram(input: PoolShape & Pick<PhaseDiagramInput, 'prevalence' | 'gridSize' | 'lowest'>): PhaseCell[];
  compareWithTheory(input: SimulationRequest): Comparison;
}
