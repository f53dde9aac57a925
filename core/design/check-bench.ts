import { fail, ok, type Failure, type Result } from '../result.ts';
import { counted } from '../wording.ts';
import type { BenchSetup } from './bench.ts';
import { formatVolume } from './volumes.ts';

const VOLUME_NAMES = {
  transferUl: 'volume of a transfer',
  specimenUl: 'volume of a specimen',
  retestReserveUl: 'reserve for a retest',
  wellCapacityUl: 'capacity of a well',
  pipetteMinUl: "pipette's smallest volume",
  pipetteMaxUl: "pipette's largest volume",
} as const;

function badSetting(setting: keyof BenchSetup, message: string): Failure {
  return fail('BAD_BENCH', message, { details: { setting } });
}

/** Whether plates can be laid out at all. Whether a design's volumes fit is for `checkVolumes`. */
export function checkBench(bench: BenchSetup): Result<BenchSetup> {
  for (const setting of Object.keys(VOLUME_NAMES) as (keyof typeof VOLUME_NAMES)[]) {
    const mayBeZero = setting === 'retestReserveUl' || setting === 'pipetteMinUl';
    if (Number.isFinite(bench[setting]) && (mayBeZero ? bench[setting] >= 0 : bench[setting] > 0)) continue;
    return badSetting(setting, `The ${VOLUME_NAMES[setting]} must be ${mayBeZero ? '0 µL or more' : 'above 0 µL'}.`);
  }
  const { pipetteMinUl, pipetteMaxUl, replicates, controls, plateFormat } = bench;
  if (pipetteMinUl > pipetteMaxUl) {
    const message = `The pipette's smallest volume (${formatVolume(pipetteMinUl)}) is above its largest (${formatVolume(pipetteMaxUl)}).`;
    return badSetting('pipetteMinUl', message);
  }
  if (!Number.isInteger(replicates) || replicates < 1)
    return badSetting('replicates', 'The wells for each pool must be a whole number from 1.');
  if (controls.length + replicates > plateFormat) {
    const message = `A plate of ${plateFormat} wells cannot hold ${counted(controls.length, 'control')} and the ${counted(replicates, 'well')} of a pool.`;
    return badSetting('replicates', message);
  }
  return ok(bench);
}
