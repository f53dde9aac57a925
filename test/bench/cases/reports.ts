import { randomDesign } from '../../../core/design/random-design.ts';
import { listPools } from '../../../core/design/design.ts';
import { seededRandom } from '../../../core/random.ts';
import { renderReport } from '../../../main/reports/index.ts';
import { reportOf, runOf } from '../../main/reports/runs.ts';
import { valueOf } from '../../support/results.ts';
import type { Baseline, Measurement } from '../measurement.ts';

/** A run in which each specimen is in six pools, and one in two hundred is positive. */
function runReport(count: number) {
  const pools = listPools(randomDesign(count, count / 8, 6, seededRandom(1))).map((members) => [...members]);
  const content = runOf(
    count,
    pools,
    pools.map((members) => (members.some((member) => member % 200 === 0) ? 'positive' : 'negative')),
  );
  return reportOf({ ...content, settings: { ...content.settings, method: 'bp' } });
}

export async function measure(baseline: Baseline): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const [count, limit] of [
    [384, 1],
    [10_000, 10],
  ]) {
    const report = runReport(count);
    const start = performance.now();
    const { bytes } = valueOf(await renderReport(report, 'pdf'));
    const seconds = (performance.now() - start) / 1000;
    measurements.push({
      name: `PDF of ${count} specimens ÷ baseline pd`,
      ratio: seconds / baseline.pdSeconds(),
      limit,
      detail: `${seconds.toFixed(2)} s ÷ ${baseline.pdSeconds().toFixed(2)} s; ${(bytes.length / 1e6).toFixed(2)} MB`,
    });
  }
  return measurements;
}
