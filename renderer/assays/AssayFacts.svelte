<script lang="ts">
  import type { AssayProfile } from '../../core/run/assay.ts';
  import { counted, formatPercent, listNames } from '../../core/wording.ts';

  const { assay }: { assay: AssayProfile } = $props();
  const { pathogens, sensitivityByPoolSize, useCt, ct, wellRules, groupPriors } = $derived(assay);
  const bySize = $derived(
    sensitivityByPoolSize
      .toSorted((a, b) => a.poolSize - b.poolSize)
      .map(({ poolSize, sensitivity }) => `${formatPercent(sensitivity)} in pools of ${poolSize}`),
  );
</script>

<dl class="facts">
  <dt>Detects</dt>
  <dd class="identifier">
    {#each pathogens as { name, prevalence, targets } (name)}
      <p>
        {name}{targets.length > 0 ? ` (${targets.join(', ')})` : ''}, expected in {formatPercent(prevalence)} of specimens
      </p>
    {/each}
  </dd>
  <dt>Sensitivity</dt>
  <dd>{bySize.length > 0 && !useCt ? listNames(bySize) : formatPercent(assay.sensitivity)}</dd>
  <dt>Specificity</dt>
  <dd>{formatPercent(assay.specificity)}</dd>
  <dt>Ct values</dt>
  <dd>
    Positive below {wellRules.ctCutoff}.
    {useCt ? `They count as evidence, with a detection limit of ${ct.limit}.` : 'Only positive and negative count.'}
  </dd>
  <dt>Internal control</dt>
  <dd class="identifier">
    {wellRules.internalControl
      ? `${wellRules.internalControl.target}, below Ct ${wellRules.internalControl.maxCt}`
      : 'None'}
  </dd>
  {#each groupPriors as { pathogen, column, priors }, index (index)}
    <dt>Priors</dt>
    <dd class="identifier">
      By {column}, for {counted(priors.length, 'group')}{pathogens.length > 1 ? ` (${pathogen})` : ''}
    </dd>
  {/each}
</dl>
