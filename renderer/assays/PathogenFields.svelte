<script lang="ts">
  import { counted } from '../../core/wording.ts';
  import NumberField from '../shared/NumberField.svelte';
  import type { PathogenDraft } from './draft.ts';
  import RowList from './RowList.svelte';

  let { pathogens = $bindable() }: { pathogens: PathogenDraft[] } = $props();

  const newRow = (): PathogenDraft => ({ name: '', loinc: '', prevalence: 0.01, targets: '', grouping: null });
</script>

<fieldset class="stack tight">
  <legend>What it detects</legend>
  <p class="hint">
    Each pathogen is decoded and reported on its own. List its targets or dyes as the instrument names them, with commas
    between; any one of them amplifying is positive.
  </p>
  <RowList bind:rows={pathogens} noun="pathogen" least={1} {newRow}>
    {#snippet children(index)}
      <label class="field"><span>Pathogen</span><input required bind:value={pathogens[index].name} /></label>
      <label class="field">
        <span>Targets</span><input placeholder="The file's only target" bind:value={pathogens[index].targets} />
      </label>
      <NumberField label="Prevalence" percent min={0} max={1} bind:value={pathogens[index].prevalence} />
      <label class="field">
        <span>LOINC code</span><input placeholder="Optional" bind:value={pathogens[index].loinc} />
      </label>
    {/snippet}
  </RowList>
  {#each pathogens as pathogen (pathogen)}
    {#if pathogen.grouping}
      {@const { column, priors } = pathogen.grouping}
      <details>
        <summary>Priors of {pathogen.name} by {column}: {counted(priors.length, 'group')}</summary>
        <div class="stack tight">
          <div class="fields">
            {#each priors as entry (entry)}
              <NumberField label={entry.group} percent min={0} max={1} bind:value={entry.prior} />
            {/each}
          </div>
          <div>
            <button type="button" class="compact" onclick={() => (pathogen.grouping = null)}>
              Remove these priors
            </button>
          </div>
        </div>
      </details>
    {/if}
  {/each}
</fieldset>
