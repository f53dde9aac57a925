<script lang="ts">
  import { untrack } from 'svelte';
  import type { Problem } from '../../core/result.ts';
  import type { AssayProfile } from '../../core/run/assay.ts';
  import type { Saved, SaveInput } from '../../main/service/api/library.ts';
  import Dialog from '../shared/Dialog.svelte';
  import Problems from '../shared/Problems.svelte';
  import { call } from '../shared/service.svelte.ts';
  import AccuracyFields from './AccuracyFields.svelte';
  import { draftOf, profileOf, type AssayDraft } from './draft.ts';
  import PathogenFields from './PathogenFields.svelte';
  import WellRuleFields from './WellRuleFields.svelte';

  interface Props {
    editing: SaveInput<AssayProfile>;
    onsaved: (saved: Saved<AssayProfile>) => unknown;
    onclose: () => void;
  }

  const { editing, onsaved, onclose }: Props = $props();
  const { value: before, replaces } = untrack(() => editing);
  let draft: AssayDraft = $state(draftOf(before));
  let problems: Problem[] = $state.raw([]);

  async function save(): Promise<void> {
    const reply = await call('saveAssay', { value: profileOf(draft), replaces });
    if (reply.ok) await onsaved(reply.value);
    else problems = reply.problems;
  }
</script>

<Dialog title={replaces ? 'Edit the profile' : 'New profile'} wide action="Save profile" onsubmit={save} {onclose}>
  <div class="sections stack">
    <div class="fields">
      <label class="field">
        <span>Profile name</span>
        <input required data-select bind:value={draft.name} />
        {#if replaces && draft.name.trim() !== before.name}
          <span class="hint">Runs made under the old name will no longer count as this assay's past runs.</span>
        {/if}
      </label>
      <label class="field">
        <span>Specimen source</span>
        <input placeholder="Such as nasopharyngeal swab" bind:value={draft.specimenSource} />
      </label>
    </div>
    <PathogenFields bind:pathogens={draft.pathogens} />
    <AccuracyFields bind:draft />
    <WellRuleFields bind:rules={draft.wellRules} />
  </div>
  <Problems {problems} />
</Dialog>

<style>
  /* The form scrolls by itself, so that a problem and the buttons stay in view. */
  .sections {
    max-height: calc(100vh - 260px);
    margin-inline: -20px;
    padding: 14px 20px;
    overflow-y: auto;
    border-block: 1px solid var(--border);
    gap: 22px;
  }
</style>
