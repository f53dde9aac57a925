import { formatVolume } from '../../design/volumes.ts';
import { fail, type Failure } from '../../result.ts';

export function isWholeSteps(volumeUl: number, stepUl: number): boolean {
  const steps = volumeUl / stepUl;
  return Math.abs(steps - Math.round(steps)) <= steps * 1e-12;
}

/** A volume is never rounded to suit a robot: the checks were made on the volume as it was given. */
export function checkSteps(volumeUl: number, stepUl: number, rule: string): Failure | null {
  if (isWholeSteps(volumeUl, stepUl)) return null;
  const nearestUl = Math.max(1, Math.round(volumeUl / stepUl)) * stepUl;
  const message = `${rule}, so it cannot transfer ${formatVolume(volumeUl)}. The nearest volume that works is ${formatVolume(nearestUl)}.`;
  return fail('VOLUME_NOT_IN_STEPS', message, { details: { volumeUl, nearestUl } });
}
