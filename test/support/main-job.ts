/** The main job, which every host must do alike: import, decode, reweigh, restart, and print a specimen's PDF. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { DEFAULT_ASSAY } from '../../core/run/assay.ts';
import { resultsOf } from '../../core/run/results.ts';
import type { Run } from '../../main/service/api/runs.ts';
import type { Call } from './host-client.ts';
import { hasPoppler, pdfPages } from './pdf.ts';
import { hasShared, sharedPath } from './shared.ts';

/** An 8 by 8 grid in which only row 3 and column 5 are positive. */
function gridRun() {
  const lines = [1, 2, 3, 4, 5, 6, 7, 8];
  const memberships = lines.flatMap((row) =>
    lines.map((column) => `S${row}${column},R${row}\nS${row}${column},C${column}\n`),
  );
  const pools = lines.flatMap((line) => [`R${line}`, `C${line}`]);
  const outcomes = pools.map((pool) => `${pool},${pool === 'R3' || pool === 'C5' ? 'positive' : 'negative'}\n`);
  return {
    design: `specimen,pool\n${memberships.join('')}`,
    results: `pool,result\n${outcomes.join('')}`,
    carriers: ['S35'],
  };
}

/** The wet-lab run of Shental and others, with its two known carriers. */
function pbestRun() {
  const read = (name: string) => readFileSync(sharedPath('experiments/pbest-2carriers-384x48', name), 'utf8');
  return { design: read('design.csv'), results: read('results.csv'), carriers: ['S072', 'S142'] };
}

export const MAIN_JOB = hasShared ? pbestRun() : gridRun();

function flagged({ content, decoded }: Run) {
  const [{ reported }] = resultsOf(content, decoded!.decodings);
  return content.specimens.filter((_, specimen) => reported[specimen] === 'awaiting-confirmation').map(({ id }) => id);
}

const versionOf = ({ id, revision }: Run) => ({ runId: id, revision });

export async function importMainJob(call: Call, name = 'Main job') {
  let run = await call('createRun', { name });
  run = await call('editRun', { ...versionOf(run), edit: { kind: 'settings', settings: { assay: DEFAULT_ASSAY } } });
  for (const kind of ['design', 'results'] as const) {
    const file = { name: `${kind}.csv`, bytes: new TextEncoder().encode(MAIN_JOB[kind]) };
    ({ run } = await call('importFile', { ...versionOf(run), file, kind }));
  }
  return versionOf(run);
}

export function assertIsReportOf(specimenId: string, pdf: Uint8Array) {
  assert.equal(new TextDecoder().decode(pdf.subarray(0, 5)), '%PDF-');
  // `npm test` installs Poppler, but the computers that build the installers lack it.
  if (!hasPoppler) return;
  const [text] = pdfPages(pdf);
  assert.match(text, new RegExp(specimenId));
  assert.match(text, /awaiting confirmation/i);
}

/** `restart` stops the host, starts it on the same data, and gives the way to call it. Gives the PDF. */
export async function doMainJob(call: Call, restart: () => Promise<Call>) {
  const decoded = await call('decodeRun', await importMainJob(call));
  assert.deepEqual(flagged(decoded), MAIN_JOB.carriers);

  const rule = { kind: 'weights', falseNegative: 1e9, falsePositive: 1 } as const;
  const reweighed = await call('editRun', { ...versionOf(decoded), edit: { kind: 'settings', settings: { rule } } });
  assert.ok(flagged(reweighed).length > MAIN_JOB.carriers.length, 'fearing a miss more must flag more');
  assert.deepEqual(reweighed.decoded, decoded.decoded, 'reweighing must not decode again');

  const callAgain = await restart();
  const found = await callAgain('getRun', { runId: decoded.id });
  assert.deepEqual(found.content.settings.rule, rule);
  assert.deepEqual(flagged(found), flagged(reweighed));

  const [specimenId] = MAIN_JOB.carriers;
  const pdf = await callAgain('exportReport', { runId: decoded.id, format: 'pdf', specimenId });
  assertIsReportOf(specimenId, pdf.bytes);
  return pdf;
}
