<script lang="ts">
  import { onMount } from 'svelte';
  import { EVIDENCE_SCALE_NAMES } from '../../core/decision/evidence.ts';
  import type { Problem } from '../../core/result.ts';
  import type { AssayProfile } from '../../core/run/assay.ts';
  import type { RunSettings } from '../../core/run/run.ts';
  import { confirmation } from '../shared/confirmation.svelte.ts';
  import Dialog from '../shared/Dialog.svelte';
  import NumberField from '../shared/NumberField.svelte';
  import Problems from '../shared/Problems.svelte';
  import { navigate } from '../shared/route.svelte.ts';
  import { attempt } from '../shared/service.svelte.ts';
  import { METHOD_NAMES } from './method-names.ts';
  import { getSession } from './session.svelte.ts';

  const { onclose }: { onclose: () => void } = $props();
  const session = getSession();
  let name: string = $state(session.content.name);
  const draft: RunSettings = $state(structuredClone(session.content.settings));
  let profiles: AssayProfile[] = $state.raw([]);
  let problems: Problem[] = $state.raw([]);

  onMount(async () => {
    profiles = (await attempt('listAssays', {}))?.map(({ value }) => value) ?? [];
  });

  function takeProfile(select: HTMLSelectElement): void {
    draft.assay = structuredClone(profiles[select.selectedIndex - 1]);
    select.selectedIndex = 0;
  }

  async function save(): Promise<void> {
    const changes = (Object.keys(draft) as (keyof RunSettings)[])
      .filter((key) => JSON.stringify(draft[key]) !== JSON.stringify(session.content.settings[key]))
      .map((key) => [key, draft[key]]);
    problems = name === session.content.name ? [] : await session.tryEdit({ kind: 'rename', name });
    if (problems.length === 0 && changes.length > 0) {
      problems = await session.tryEdit({ kind: 'settings', settings: Object.fromEntries(changes) });
    }
    if (problems.length === 0) onclose();
  }

  async function deleteRun(): Promise<void> {
    const message = `"${session.content.name}" and its outcomes will be removed. This cannot be undone; the audit trail keeps a record.`;
    if (!(await confirmation.ask({ title: 'Delete this run?', message, action: 'Delete run', danger: true }))) return;
    await session.settled();
    const { id: runId, revision } = session.run;
    if ((await attempt('deleteRun', { runId, revision })) === null) navigate('runs');
  }
</script>

<Dialog title="Run settings" wide action={session.locked ? undefined : 'Save'} onsubmit={save} {onclose}>
  <fieldset class="stack" disabled={session.locked}>
    <div class="fields">
      <label class="field"><span>Run name</span><input required bind:value={name} /></label>
      <label class="field">
        <span>Assay</span>
        <select onchange={({ currentTarget }) => takeProfile(currentTarget)}>
          <option>{draft.assay.name} (this run's copy)</option>
          {#each profiles as profile (profile.name)}<option>Copy from profile: {profile.name}</option>{/each}
        </select>
      </label>
    </div>
    <div class="fields">
      {#each draft.assay.pathogens as pathogen (pathogen.name)}
        {@const label = draft.assay.pathogens.length > 1 ? `Prevalence of ${pathogen.name}` : 'Prevalence'}
        <NumberField
          {label}
          percent
          min={0}
          max={1}
          hint="Specimens expected positive"
          bind:value={pathogen.prevalence}
        />
      {/each}
      <NumberField
        label="Sensitivity"
        percent
        min={0}
        max={1}
        hint="Of one test on one pool"
        bind:value={draft.assay.sensitivity}
      />
      <NumberField
        label="Specificity"
        percent
        min={0}
        max={1}
        hint="Of one test on one pool"
        bind:value={draft.assay.specificity}
      />
      <NumberField
        label="Ct cutoff"
        min={1}
        max={100}
        hint="For files imported from now on"
        bind:value={draft.assay.wellRules.ctCutoff}
      />
    </div>
    <div>
      <label class="check"><input type="checkbox" bind:checked={draft.assay.useCt} />Count Ct values as evidence</label>
      <label class="check">
        <input
          type="checkbox"
          bind:checked={
            () => draft.confirmation === 'required', (on) => (draft.confirmation = on ? 'required' : 'none')
          }
        />
        Test a flagged specimen alone before it is reported positive (recommended; reports say if this is waived)
      </label>
      <label class="check">
        <input type="checkbox" bind:checked={draft.learn} />Learn prevalence, sensitivity and specificity from this run
      </label>
    </div>
    <details>
      <summary>Statistics</summary>
      <div class="fields">
        <label class="field">
          <span>Method</span>
          <select bind:value={draft.method}>
            {#each Object.entries(METHOD_NAMES) as [value, label] (value)}<option {value}>{label}</option>{/each}
          </select>
        </label>
        <label class="field">
          <span>Words for evidence</span>
          <select bind:value={draft.evidenceScale}>
            {#each Object.entries(EVIDENCE_SCALE_NAMES) as [value, label] (value)}<option {value}>
                {label}
              </option>{/each}
          </select>
        </label>
        <NumberField label="Seed" integer min={-1e15} max={1e15} bind:value={draft.seed} />
      </div>
    </details>
  </fieldset>
  <Problems {problems} />
  {#snippet extras()}
    {#if session.run.signOffs.length === 0}
      <button type="button" class="danger" onclick={deleteRun}>Delete this run…</button>
    {/if}
  {/snippet}
</Dialog>
