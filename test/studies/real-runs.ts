/** `npm run study -- real-runs`: the Youden rule on published wet-lab runs. Needs the third-party data. */
import { decode } from '../../core/inference/decode.ts';
import { DEFAULT_CT_MODEL, type DecodeInput } from '../../core/inference/model.ts';
import { printTable } from '../../main/cli/io.ts';
import { flaggedIds, realRuns } from '../core/inference/plates.ts';
import { valueOf } from '../support/results.ts';
import { hasShared } from '../support/shared.ts';

function score(input: DecodeInput, positives: string[]) {
  const decoding = valueOf(decode(input));
  const flagged = flaggedIds(input, decoding);
  const found = positives.filter((id) => flagged.includes(id)).length;
  const suspects = decoding.warnings.flatMap(({ code, pools }) => (code === 'SUSPECT_POOL' ? pools : []));
  return [`${found} of ${positives.length}`, `${flagged.length - found}`, suspects.join(' ')];
}

if (hasShared) {
  const rows = realRuns().map(({ name, input, positives }) => {
    const withCt = { ...input, model: { ...input.model, ct: DEFAULT_CT_MODEL } };
    const hasCt = input.readings.some(({ ct }) => ct !== null);
    return [name, ...score(input, positives), ...(hasCt ? score(withCt, positives) : ['', '', ''])];
  });
  const headings = ['False alarms', 'Suspect pools'];
  printTable([['Run', 'Found', ...headings, 'Found with Ct', ...headings], ...rows]);
} else {
  console.log('Skipped: the third-party runs are not beside the project.');
}
