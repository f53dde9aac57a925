<script lang="ts">
  import type { Problem } from '../../../core/result.ts';
  import Card from '../../shared/Card.svelte';
  import Dialog from '../../shared/Dialog.svelte';
  import Problems from '../../shared/Problems.svelte';
  import { call } from '../../shared/service.svelte.ts';
  import { formatMoment } from '../../shared/time.ts';
  import { workstation } from '../../shared/workstation.svelte.ts';
  import OperatorField from '../OperatorField.svelte';
  import { getSession } from '../session.svelte.ts';
  import ResultSummary from './ResultSummary.svelte';

  const session = getSession();
  let amending: boolean = $state(false);
  let reason: string = $state('');
  let operator: string = $derived(workstation.settings?.currentOperator ?? '');
  let problems: Problem[] = $state.raw([]);

  async function amend(): Promise<void> {
    if (!(await workstation.workAs(operator.trim()))) return;
    problems = await session.change((version) => call('amendRun', { ...version, reason }));
    if (problems.length === 0) [amending, reason] = [false, ''];
  }
</script>

<Card
  title={session.locked ? 'Signed' : 'Signed before'}
  lead="Every signed version is kept, and can be exported again."
>
  {#if session.locked}<ResultSummary />{/if}
  <ul class="plain-list stack tight">
    {#each session.run.signOffs.toReversed() as { version, operator, signedAt, amendmentReason } (version)}
      <li>
        <strong>Version {version}</strong>, signed by {operator} on {formatMoment(signedAt)}
        {#if amendmentReason !== null}<p class="muted identifier">Corrected: {amendmentReason}</p>{/if}
      </li>
    {/each}
  </ul>
  {#if session.locked}<div><button onclick={() => (amending = true)}>Amend…</button></div>{/if}
</Card>
{#if amending}
  <Dialog title="Amend this run" action="Unlock to amend" onsubmit={amend} onclose={() => (amending = false)}>
    <p>The signed report is kept. After your changes, sign again to issue a corrected one.</p>
    <label class="field">
      <span>Reason, which the corrected report shows</span><input required bind:value={reason} />
    </label>
    <OperatorField label="Amended by" bind:name={operator} />
    <Problems {problems} />
  </Dialog>
{/if}
