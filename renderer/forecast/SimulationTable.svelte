<script lang="ts">
  import type { SimulatedCharacteristics } from '../../core/forecast/characteristics.ts';
  import type { Comparison } from '../../core/forecast/compare.ts';
  import { forecastWarnings, formatTestsPerHundred } from '../../core/forecast/verdict.ts';
  import type { Estimate } from '../../core/inference/model.ts';
  import { counted } from '../../core/wording.ts';
  import Card from '../shared/Card.svelte';
  import Notice from '../shared/Notice.svelte';
  import { formatAuc, formatShare } from './figures.ts';

  interface Props {
    comparison: Comparison;
    /** The simulated lab was given true rates of its own. */
    mismatched: boolean;
  }

  interface Row {
    label: string;
    forecast: number | null;
    /** Before and after retests. Null where no run had a case. */
    estimates: (Estimate | null)[];
    format: (value: number) => string;
  }

  const { comparison, mismatched }: Props = $props();
  const { theory, simulation, specimenCount, poolCount } = $derived(comparison);

  const complement = (share: Estimate | null): Estimate | null =>
    share && { estimate: 1 - share.estimate, low: 1 - share.high, high: 1 - share.low };
  const both = (name: keyof SimulatedCharacteristics): Row['estimates'] => [
    simulation.calls[name],
    simulation.reported[name],
  ];

  const rows: Row[] = $derived([
    {
      label: 'Tests per 100 specimens',
      forecast: theory.testsPerSpecimen,
      estimates: both('testsPerSpecimen'),
      format: formatTestsPerHundred,
    },
    { label: 'Positives found', forecast: theory.chosen.tpr, estimates: both('sensitivity'), format: formatShare },
    {
      label: 'Negatives flagged',
      forecast: theory.chosen.fpr,
      estimates: both('specificity').map(complement),
      format: formatShare,
    },
    { label: 'Flags that are right', forecast: theory.chosen.ppv, estimates: both('ppv'), format: formatShare },
    { label: 'AUC', forecast: theory.auc, estimates: [simulation.auc], format: formatAuc },
  ]);
</script>

<Card
  title="Simulation beside theory"
  lead="{counted(simulation.runs, 'simulated run')} of {counted(specimenCount, 'specimen')} in {counted(
    poolCount,
    'pool',
  )}, with 95% intervals.{mismatched ? ' The theory and the decoder know only the assumed rates.' : ''}"
>
  {#each forecastWarnings(theory) as { code, message } (code)}<Notice kind="warning">{message}</Notice>{/each}
  {#if simulation.unconvergedRuns > 0}
    <Notice kind="warning">
      The decoding did not converge in {counted(simulation.unconvergedRuns, 'simulated run')}.
    </Notice>
  {/if}
  <table>
    <thead>
      <tr>
        <th scope="col">By your rule</th>
        <th scope="col" class="number">Theory</th>
        <th scope="col" class="number">Simulated</th>
        <th scope="col" class="number">After confirming alone</th>
      </tr>
    </thead>
    <tbody>
      {#each rows as { label, forecast, estimates, format } (label)}
        <tr>
          <th scope="row">{label}</th>
          <td class="number">{forecast === null ? 'None' : format(forecast)}</td>
          {#each estimates as figure, index (index)}
            <td class="number">
              {figure ? format(figure.estimate) : 'No case seen'}
              {#if figure && format(figure.low) !== format(figure.high)}
                <span class="hint">({format(figure.low)} to {format(figure.high)})</span>
              {/if}
            </td>
          {/each}
          {#if estimates.length === 1}<td></td>{/if}
        </tr>
      {/each}
    </tbody>
  </table>
</Card>
