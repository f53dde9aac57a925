<script lang="ts">
  import { REPORTED_LABELS } from '../../../core/decision/calls.ts';
  import type { Problem } from '../../../core/result.ts';
  import type { Override, PathogenResult } from '../../../core/run/run.ts';
  import Dialog from '../../shared/Dialog.svelte';
  import Problems from '../../shared/Problems.svelte';
  import { workstation } from '../../shared/workstation.svelte.ts';
  import OperatorField from '../OperatorField.svelte';
  import { getSession } from '../session.svelte.ts';

  const { result, specimen, onclose }: { result: PathogenResult; specimen: number; onclose: () => void } = $props();
  const session = getSession();
  const CHOICES: Override['reported'][] = ['positive', 'negative', 'inconclusive'];
  let reported: Override['reported'] | undefined = $state();
  let reason: string = $state('');
  let operator: string = $state(workstation.settings?.currentOperator ?? '');
  let problems: Problem[] = $state.raw([]);

  async function override(): Promise<void> {
    if (!reported || !(await workstation.workAs(operator.trim()))) return;
    problems = await session.tryEdit({
      kind: 'override',
      override: { pathogen: result.pathogen, specimen, reported, reason },
    });
    if (problems.length === 0) onclose();
  }
</script>

<Dialog
  title="Override the result of {session.content.specimens[specimen].id}{session.forPathogen()}"
  action="Override"
  onsubmit={override}
  {onclose}
>
  <fieldset>
    <legend>Report it as</legend>
    {#each CHOICES.filter((choice) => choice !== result.reported[specimen]) as choice (choice)}
      <label class="check">
        <input type="radio" name="reported" required value={choice} bind:group={reported} />{REPORTED_LABELS[choice]}
      </label>
    {/each}
  </fieldset>
  <label class="field"><span>Reason, which the report shows</span><input required bind:value={reason} /></label>
  <OperatorField label="Overridden by" bind:name={operator} />
  <p class="hint">The override lapses if one of this specimen's pools gets a new outcome.</p>
  <Problems {problems} />
</Dialog>
