/** The pick list of the Echo acoustic dispensers, which use no tips. */
import { ok, type Result, type Warning } from '../../result.ts';
import { checkSteps, isWholeSteps } from './steps.ts';
import { delimitedLine } from './text.ts';
import type { Worklist, WrittenLines } from './worklist.ts';

/** Of the Echo 550 and 555, and of the 525. */
const SMALL_DROPLET_UL = 0.0025;
const LARGE_DROPLET_UL = 0.025;

/** The user's text comes last, so that a reader that ignores quotes still gets the transfer right. */
function* rows({ design, transfers, volumeUl }: Worklist): Generator<string> {
  const volumeNl = Math.round(volumeUl / SMALL_DROPLET_UL) * 2.5;
  yield 'Source Plate Name,Source Well,Destination Plate Name,Destination Well,Transfer Volume,Sample ID,Sample Group';
  for (const { specimen, pool, source, destination } of transfers) {
    const names = [design.specimenIds[specimen], design.poolIds[pool]];
    yield delimitedLine([source.rack, source.well, destination.plate, destination.well, volumeNl, ...names]);
  }
}

function warningsFor({ transfers, volumeUl }: Worklist): Warning[] {
  const warnings: Warning[] = [];
  if (!isWholeSteps(volumeUl, LARGE_DROPLET_UL)) {
    const message = 'This volume is not a whole number of the 25 nL droplets of an Echo 525. It suits a 550 or 555.';
    warnings.push({ code: 'ECHO_DROPLET', message });
  }
  if (transfers.some(({ source }) => source.format !== 384)) {
    const message =
      'An Echo draws from 384-well source plates, not from tubes. Put each specimen in the well that the pick list names.';
    warnings.push({ code: 'ECHO_SOURCE', message });
  }
  return warnings;
}

export function writeEcho(worklist: Worklist): Result<WrittenLines> {
  return (
    checkSteps(worklist.volumeUl, SMALL_DROPLET_UL, 'An Echo moves whole droplets of 2.5 nL or 25 nL') ??
    ok({ lines: rows(worklist), warnings: warningsFor(worklist) })
  );
}
