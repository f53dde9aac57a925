import type { Reading } from '../../../core/inference/model.ts';
import { mean } from '../../../core/probability.ts';
import { lookOfReadings } from '../looks.ts';
import type { WellLook } from './well-look.ts';

export interface CtRange {
  earliest: number;
  latest: number;
}

function ctsOf(readings: readonly Reading[]): number[] {
  return readings.flatMap(({ outcome, ct }) => (outcome === 'positive' && ct !== null ? [ct] : []));
}

/** In whole cycles. Null where no positive reading has a Ct. */
export function ctRangeOf(readings: readonly Reading[]): CtRange | null {
  const cts = ctsOf(readings);
  return cts.length > 0 ? { earliest: Math.floor(Math.min(...cts)), latest: Math.floor(Math.max(...cts)) + 1 } : null;
}

export function outcomeLook(poolId: string, readings: readonly Reading[]): WellLook {
  const { label, sign, tone } = lookOfReadings(readings);
  return { description: `pool ${poolId}, ${label.toLowerCase()}`, caption: poolId, sign, tone };
}

/** Null for a pool without a Ct. */
export function heatLook(poolId: string, readings: readonly Reading[], { earliest, latest }: CtRange): WellLook | null {
  const cts = ctsOf(readings);
  if (cts.length === 0) return null;
  const ct = mean(cts);
  const description = `${outcomeLook(poolId, readings).description}, Ct ${ct.toFixed(1)}`;
  return { description, caption: poolId, sign: ct.toFixed(1), heat: (latest - ct) / (latest - earliest) };
}
