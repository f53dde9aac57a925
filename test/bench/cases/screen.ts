import { nameDesign } from '../../../core/design/design.ts';
import { generateDesign } from '../../../core/design/generate.ts';
import { drawReadings, drawStates } from '../../../core/forecast/simulated-lab.ts';
import { seededRandom } from '../../../core/random.ts';
import { DEFAULT_ASSAY, modelOf } from '../../../core/run/assay.ts';
import { newRunContent } from '../../../core/run/run.ts';
import { startApp, type App } from '../../support/app.ts';
import { median, type Measurement } from '../measurement.ts';

const SIZES = [384, 10_000];
const PAGE_LOADS = 7;

/** Each is a list of steps for the page to run. A fresh page has sorted nothing yet, so no order comes from a cache. */
const ACTIONS = {
  Sorting: `[...document.querySelectorAll('thead button')].map((heading) => () => heading.click())`,
  Filtering: `[
    ...['S', 'S0', '1', '12', ''].map((text) => () => enter('[type=search]', text)),
    ...[0, 0].map((index) => () => document.querySelectorAll('[aria-label="Show only"] button')[index].click()),
  ]`,
  'Moving the risk slider': `[0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5].map((position) => () => enter('[type=range]', position))`,
};

/** Mean milliseconds from an event until the page is laid out anew. Waiting for the next frame would hide differences. */
function timing(steps: string) {
  return `(async () => {
    const enter = (selector, value) => {
      const input = document.querySelector(selector);
      input.value = value;
      input.dispatchEvent(new Event('input', { bubbles: true }));
    };
    const steps = ${steps};
    let total = 0;
    for (const step of steps) {
      await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume, 20)));
      const start = performance.now();
      step();
      for (let turn = 0; turn < 20; turn++) await null;
      document.body.getBoundingClientRect();
      total += performance.now() - start;
    }
    return total / steps.length;
  })()`;
}

async function storeRun(app: App, specimenCount: number) {
  const request = { family: 'random', poolCount: specimenCount / 4, overlap: 3, maxPoolSize: null } as const;
  const generated = generateDesign({ ...request, specimenCount, seed: 1 });
  if (!generated.ok) throw new Error(generated.problems[0].message);
  const design = nameDesign(generated.value.graph);
  const [pathogen] = DEFAULT_ASSAY.pathogens;
  const random = seededRandom(1);
  const states = drawStates(specimenCount, pathogen.prevalence, random);
  const readings = drawReadings(design, states, modelOf(DEFAULT_ASSAY, pathogen), random);
  const content = {
    ...newRunContent(`${specimenCount} specimens`, DEFAULT_ASSAY),
    design,
    specimens: design.specimenIds.map((id) => ({ id, prior: null, fields: {} })),
    poolRounds: design.poolIds.map(() => 1),
    readings: readings.map((reading) => ({ ...reading, pathogen: pathogen.name })),
  };
  return (await app.call('createDecodedRun', { content, files: [] })).id;
}

export async function measure(): Promise<Measurement[]> {
  const app = await startApp();
  try {
    const runIds = [await storeRun(app, SIZES[0]), await storeRun(app, SIZES[1])];
    const times = Object.keys(ACTIONS).map(() => SIZES.map((): number[] => []));
    for (let load = 0; load < PAGE_LOADS; load++) {
      for (const [size, runId] of runIds.entries()) {
        await app.open(`#/run/${runId}/decisions`);
        await app.page.getByRole('heading', { name: 'Bayes factors' }).waitFor();
        for (const [action, steps] of Object.values(ACTIONS).entries()) {
          times[action][size].push(await app.page.evaluate<number>(timing(steps)));
        }
        await app.page.getByText('3,200 false alarms').waitFor();
      }
    }
    return Object.keys(ACTIONS).map((name, action) => {
      const [small, large] = times[action].map(median);
      const detail = `${large.toFixed(1)} ms ÷ ${small.toFixed(1)} ms`;
      return { name: `${name}, 10,000 ÷ 384 specimens`, ratio: large / small, limit: 3, detail };
    });
  } finally {
    await app.close();
  }
}
