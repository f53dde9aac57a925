<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { scaleDesignParameters } from '../../../core/design/feasibility.ts';
  import type { DesignFamily, DesignParameters } from '../../../core/design/request.ts';
  import { suggestDesignParameters } from '../../../core/design/suggest.ts';
  import { counted, formatPercent } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import { Job } from '../../shared/job.svelte.ts';
  import JobProgress from '../../shared/JobProgress.svelte';
  import Notice from '../../shared/Notice.svelte';
  import NumberField from '../../shared/NumberField.svelte';
  import Problems from '../../shared/Problems.svelte';
  import { getImporter } from '../importing/importer.svelte.ts';
  import { getSession } from '../session.svelte.ts';

  const FAMILY_NAMES: Record<DesignFamily, string> = {
    auto: 'Best for these numbers',
    random: 'Balanced random',
    grid: 'Grid',
    dorfman: 'Dorfman',
    std: 'Shifted transversal',
    'reed-solomon': 'Reed-Solomon (P-BEST)',
    kirkman: 'Kirkman (Tapestry)',
    hyper: 'HYPER',
  };
  const session = getSession();
  const importer = getImporter();
  const generating = new Job('generateDesign');
  const { specimens, settings, design } = $derived(session.content);
  const prevalence = $derived(Math.max(...settings.assay.pathogens.map((pathogen) => pathogen.prevalence)));
  const suggested = $derived(
    settings.protocol
      ? scaleDesignParameters(settings.protocol.design, settings.protocol.specimenCount, specimens.length)
      : suggestDesignParameters(specimens.length, prevalence),
  );
  let changes: Partial<DesignParameters> = $state.raw({});
  let mixColumn: string | undefined = $state();
  const parameters = $derived({ ...suggested, ...changes });
  const poolSize = $derived(Math.round(specimens.length * Math.min(1, parameters.overlap / parameters.poolCount)));
  const columns = $derived(Object.keys(specimens[0]?.fields ?? {}));
  const nearest = $derived(generating.problems.find(({ details }) => details?.family)?.details);
  const lead = $derived(
    settings.protocol
      ? `From the protocol "${settings.protocol.name}".`
      : `Suggested for a prevalence of ${formatPercent(prevalence)}.`,
  );

  function change(more: Partial<DesignParameters>): void {
    changes = { ...changes, ...more };
  }

  async function generate(event?: SubmitEvent): Promise<void> {
    event?.preventDefault();
    await session.change(async (version) => {
      const run = await generating.run({ ...version, parameters, mixColumn });
      return run ? { ok: true, value: run } : { ok: false, problems: generating.problems };
    });
  }

  function takeNearest(): Promise<void> {
    const { family, poolCount, overlap } = nearest as Partial<DesignParameters>;
    change({ family, poolCount, overlap });
    return generate();
  }
</script>

<Card title="Design the pools" lead={specimens.length > 0 ? lead : undefined}>
  {#if specimens.length > 0}
    <form class="stack" onsubmit={generate}>
      <div class="fields">
        <NumberField
          label="Pools"
          integer
          min={1}
          value={parameters.poolCount}
          onchange={(poolCount) => change({ poolCount })}
        />
        <NumberField
          label="Pools per specimen"
          integer
          min={1}
          value={parameters.overlap}
          onchange={(overlap) => change({ overlap })}
        />
      </div>
      <p class="hint">
        About {counted(poolSize, 'specimen')} in a pool.
      </p>
      <details>
        <summary>Family and limits</summary>
        <div class="stack">
          <label class="field">
            <span>Family</span>
            <select bind:value={() => parameters.family, (family) => change({ family })}>
              {#each Object.entries(FAMILY_NAMES) as [value, label] (value)}<option {value}>{label}</option>{/each}
            </select>
          </label>
          <NumberField
            label="Largest pool"
            integer
            min={1}
            blank="No limit"
            value={parameters.maxPoolSize}
            onchange={(maxPoolSize) => change({ maxPoolSize })}
          />
          {#if columns.length > 0}
            <label class="field">
              <span>Never mix specimens that differ in</span>
              <select bind:value={mixColumn}>
                <option value={undefined}>Any may mix</option>
                {#each columns as column (column)}<option>{column}</option>{/each}
              </select>
            </label>
          {/if}
        </div>
      </details>
      <button class:primary={!design}>{design ? 'Replace the pools' : 'Generate pools'}</button>
    </form>
    <JobProgress job={generating} label="Designing the pools" />
    <Problems problems={generating.problems} />
    {#if nearest}<button onclick={takeNearest}>Use the nearest that works</button>{/if}
    {#each (design && generating.value?.warnings) || [] as { message }, index (index)}
      <Notice kind="warning">{message}</Notice>
    {/each}
  {/if}
  <button onclick={() => importer.choose('design')}><FileUp size={15} aria-hidden="true" />Import a design</button>
</Card>
