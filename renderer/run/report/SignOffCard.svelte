<script lang="ts">
  import Signature from '@lucide/svelte/icons/signature';
  import type { Problem } from '../../../core/result.ts';
  import { needsTest, signingProblems } from '../../../core/run/results.ts';
  import { counted, listNames } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import { confirmation } from '../../shared/confirmation.svelte.ts';
  import Notice from '../../shared/Notice.svelte';
  import Problems from '../../shared/Problems.svelte';
  import { linkTo } from '../../shared/route.svelte.ts';
  import { call } from '../../shared/service.svelte.ts';
  import { workstation } from '../../shared/workstation.svelte.ts';
  import OperatorField from '../OperatorField.svelte';
  import { getSession } from '../session.svelte.ts';
  import ResultSummary from './ResultSummary.svelte';

  const session = getSession();
  let operator: string = $state(workstation.settings?.currentOperator ?? '');
  let problems: Problem[] = $state.raw([]);
  const blockers = $derived(signingProblems(session.content, session.results));
  const pendingCount = $derived(
    session.content.specimens.filter((_, specimen) =>
      session.results.some(({ reported }) => needsTest(reported[specimen])),
    ).length,
  );
  const pending = $derived(`${counted(pendingCount, 'specimen has', 'specimens have')} no final result yet`);

  async function sign(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const message = `${pending}, and the reports will say so. Adding their retests later will be an amendment.`;
    if (
      pendingCount > 0 &&
      !(await confirmation.ask({ title: 'Sign with results pending?', message, action: 'Sign anyway' }))
    )
      return;
    if (await workstation.workAs(operator.trim()))
      problems = await session.change((version) => call('signRun', version));
  }
</script>

<Card title="Sign off" lead="Signing locks the run and makes its reports final.">
  <ResultSummary />
  {#each blockers as { message }, index (index)}
    <Notice kind="problem">{message} <a href={linkTo('run', session.run.id, 'decisions')}>Go to Decisions</a></Notice>
  {/each}
  {#if session.run.amendmentReason !== null}
    <Notice>Signing gives a corrected report. Reason: {session.run.amendmentReason}</Notice>
  {/if}
  {#if pendingCount > 0}
    <Notice kind="warning">{pending}. <a href={linkTo('run', session.run.id, 'retests')}>Go to Retests</a></Notice>
  {/if}
  {#each session.unread as pools, index (index)}
    {#if pools.length > 0}
      <Notice kind="warning">
        No outcome was entered{session.forPathogen(session.pathogens[index])} in {listNames(
          pools.map((pool) => session.poolIdOf(pool)),
        )}. An unread test gives no evidence.
      </Notice>
    {/if}
  {/each}
  {#if !workstation.settings?.laboratory.name}
    <Notice>
      The reports name no laboratory yet. <a href={linkTo('settings')}>Enter its details</a> before you sign.
    </Notice>
  {/if}

  <form class="row bottom" onsubmit={sign}>
    <OperatorField label="Signed by" bind:name={operator} />
    <button class:primary={pendingCount === 0} disabled={blockers.length > 0}>
      <Signature size={15} aria-hidden="true" />Sign and lock
    </button>
  </form>
  <Problems {problems} />
</Card>
