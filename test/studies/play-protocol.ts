/**
 * `npm run study -- play-protocol FILE [BATCHES] [SEED]` plays a saved protocol against a simulated lab with the
 * commands `design`, `next` and `decode`, and sets what happened beside what the plan expected.
 */
import { readFileSync } from 'node:fs';
import { stratifiedError } from '../../core/forecast/planning/batches.ts';
import { readProtocol } from '../../core/formats/protocol-file.ts';
import { mean } from '../../core/probability.ts';
import { printTable } from '../../main/cli/io.ts';
import { playBatches, type PlayedBatch } from '../support/play-commands.ts';
import { valueOf } from '../support/results.ts';

const [file, batches = '500', seed = '1'] = process.argv.slice(2);
if (!file) {
  console.error('Name a protocol file, as "poolwise plan --out" saves it.');
  process.exit(2);
}
const protocol = valueOf(readProtocol({ name: file, bytes: readFileSync(file) }));
const { specimenCount, model, expected } = protocol;
const played = await playBatches(file, protocol, Number(batches), Number(seed));

/** A count's mean over batches as a share of `whole`, or what that leaves of 1, with its standard error. */
function share(name: keyof PlayedBatch, whole: number, rest = true) {
  const values = played.map((batch) => batch[name] / whole);
  return `${(rest ? 1 - mean(values) : mean(values)).toFixed(5)} ± ${stratifiedError(values).toFixed(5)}`;
}

const positives = specimenCount * model.prevalence;
const negatives = specimenCount - positives;
console.log(`${protocol.name}: ${batches} batches of ${specimenCount}. Each ± is a standard error.`);
printTable([
  ['', 'Planned', 'Played', 'Played, as the posteriors expect'],
  ['Tests per specimen', expected?.testsPerSpecimen.toFixed(5) ?? '', share('tests', specimenCount, false), ''],
  [
    'Sensitivity',
    expected?.sensitivity.toFixed(5) ?? '',
    share('missed', positives),
    share('expectedMissed', positives),
  ],
  [
    'Specificity',
    expected?.specificity.toFixed(5) ?? '',
    share('falseAlarms', negatives),
    share('expectedFalseAlarms', negatives),
  ],
]);
