<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import { posteriorRoc } from '../../../core/decision/roc.ts';
  import { describeRule } from '../../../core/decision/rule.ts';
  import { describeMethod } from '../../../core/formats/results/statements.ts';
  import type { PathogenResult } from '../../../core/run/run.ts';
  import { formatBayesFactor, formatProbability } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import { line, marker, percentAxis, scatter, type Point } from '../../shared/chart-parts.ts';
  import type { Palette } from '../../shared/chart-setup.ts';
  import ChartCard from '../../shared/ChartCard.svelte';
  import { formatMoment } from '../../shared/time.ts';
  import { getSession } from '../session.svelte.ts';

  const { result }: { result: PathogenResult } = $props();
  const session = getSession();
  const { decoding, decisions } = $derived(result);
  const { decoded } = $derived(session.run);
  const roc = $derived(posteriorRoc(decoding.posterior));

  /** Where the rule's calls lie on the curve. */
  function operatingPoint(): Point {
    const { posterior } = decoding;
    const positives = posterior.reduce((sum, probability) => sum + probability, 0);
    const found = posterior.reduce(
      (sum, probability, specimen) => sum + (decisions.calls[specimen] === 'positive' ? probability : 0),
      0,
    );
    return { x: decisions.expected.falsePositives / (posterior.length - positives), y: found / positives };
  }

  function config(palette: Palette): ChartConfiguration<'scatter'> {
    const whole = { min: 0, max: 1 };
    const curve = roc.points.map(([x, y]) => ({ x, y }));
    return scatter({
      datasets: [
        marker('Your cutoff', operatingPoint(), palette.positive, 'rectRot'),
        line('Every cutoff', curve, palette.series[0]),
      ],
      x: percentAxis('Negatives flagged (FP rate)', whole),
      y: percentAxis('Positives found (TP rate)', whole),
      describe: ({ x, y }) => `finds ${formatProbability(y)}, flags ${formatProbability(x)}`,
    });
  }
</script>

<div class="columns">
  <Card title="How the results were worked out">
    <dl class="facts">
      <dt>Method</dt>
      <dd>{describeMethod(decoding)}</dd>
      <dt>Rule</dt>
      <dd>{describeRule(session.rule)}</dd>
      <dt>Cutoff</dt>
      <dd>
        Posterior above {formatProbability(decisions.cutoff.posterior)}; Bayes factor above
        {formatBayesFactor(Math.log10(decisions.cutoff.bayesFactor))} at the mean prior
      </dd>
      {#if decoding.converged}
        <dt>Posterior risk</dt>
        <dd>{decisions.expected.risk.toPrecision(3)}</dd>
        <dt>Posterior AUC</dt>
        <dd>{roc.auc?.toFixed(4) ?? 'Not defined for these posteriors'}</dd>
        {#each Object.entries(decoding.learned ?? {}) as [name, { estimate, low, high, informed }] (name)}
          <dt>Learned {name}</dt>
          <dd>
            {formatProbability(estimate)} (95% interval {formatProbability(low)} to {formatProbability(high)}){informed
              ? ''
              : '; this run cannot tell, so it is mostly the starting guess'}
          </dd>
        {/each}
      {/if}
      {#if decoded}
        <dt>Decoded</dt>
        <dd>
          {formatMoment(decoded.decodedAt)}, by Poolwise {decoded.programVersion}, seed {session.content.settings.seed}
        </dd>
      {/if}
    </dl>
  </Card>
  {#if decoding.converged && roc.auc !== null}
    <ChartCard
      title="Posterior ROC curve"
      lead="What the posteriors themselves expect of each cutoff, with no gold standard."
      {config}
    />
  {/if}
</div>
