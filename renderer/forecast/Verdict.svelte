<script lang="ts">
  import { accuracyAlone, type Forecast } from '../../core/forecast/forecast.ts';
  import { forecastWarnings, formatTestsPerHundred, verdictOf } from '../../core/forecast/verdict.ts';
  import type { Model } from '../../core/inference/model.ts';
  import { formatPercent } from '../../core/wording.ts';
  import Card from '../shared/Card.svelte';
  import Notice from '../shared/Notice.svelte';
  import Stat from '../shared/Stat.svelte';
  import { formatAuc, formatShare, POINT_NAMES } from './figures.ts';

  const { forecast, model }: { forecast: Forecast; model: Model } = $props();
  const { chosen, error } = $derived(forecast);
  const alone = $derived(accuracyAlone(model));
</script>

<Card>
  {#each forecastWarnings(forecast) as { code, message } (code)}<Notice kind="warning">{message}</Notice>{/each}
  <p class="verdict" role="status">{verdictOf(forecast, alone)}</p>
  <div class="stats">
    <Stat
      label="Tests per 100 specimens"
      value={formatTestsPerHundred(forecast.testsPerSpecimen)}
      note="Before any retest"
    />
    <Stat
      label="Positives found"
      value={formatShare(chosen.tpr)}
      note="By your rule; alone {formatPercent(alone.sensitivity)}"
    />
    <Stat
      label="Negatives flagged"
      value={formatShare(chosen.fpr)}
      note="By your rule; alone {formatPercent(1 - alone.specificity)}"
    />
    <Stat label="Flags that are right" value={formatShare(chosen.ppv)} note="Before confirmation" />
  </div>
  <details>
    <summary>Statistics</summary>
    <table>
      <thead>
        <tr>
          <th scope="col">Rule</th>
          {#each ['Cutoff', 'TP rate', 'FP rate', 'PPV', 'NPV', 'Risk'] as heading (heading)}
            <th scope="col" class="number">{heading}</th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each POINT_NAMES as [key, name] (key)}
          {@const { cutoff, tpr, fpr, ppv, npv, risk } = forecast[key]}
          <tr>
            <th scope="row">{name}</th>
            <td class="number">{formatPercent(cutoff)}</td>
            {#each [tpr, fpr, ppv, npv] as share, index (index)}<td class="number">{formatShare(share)}</td>{/each}
            <td class="number">{risk.toPrecision(3)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    <p class="hint">
      The AUC is {formatAuc(forecast.auc)}. Risk uses your rule's weights. The last refinement moved the AUC by
      {error.auc.toFixed(4)} and a rate by at most {error.rate.toFixed(4)}. The theory uses no Ct values, and takes the
      pools' errors to be independent.
    </p>
  </details>
</Card>

<style>
  .verdict {
    min-height: 2.9em;
    font-size: 16px;
    font-weight: 550;
  }
</style>
