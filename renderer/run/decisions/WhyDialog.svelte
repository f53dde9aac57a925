<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { REPORTED_LABELS } from '../../../core/decision/calls.ts';
  import { describeEvidence } from '../../../core/decision/evidence.ts';
  import { explainCall } from '../../../core/inference/explain.ts';
  import { decodeInputsOf } from '../../../core/run/decode-inputs.ts';
  import type { PathogenResult } from '../../../core/run/run.ts';
  import { formatBayesFactor, formatProbability } from '../../../core/wording.ts';
  import Dialog from '../../shared/Dialog.svelte';
  import JobProgress from '../../shared/JobProgress.svelte';
  import Notice from '../../shared/Notice.svelte';
  import Problems from '../../shared/Problems.svelte';
  import Stat from '../../shared/Stat.svelte';
  import { ReportExport } from '../report/report-export.ts';
  import ResultBadge from '../ResultBadge.svelte';
  import { getSession } from '../session.svelte.ts';
  import LitPlate from './LitPlate.svelte';
  import OverrideDialog from './OverrideDialog.svelte';
  import PoolEvidenceTable from './PoolEvidenceTable.svelte';
  import { reasonForResult } from './reason.ts';

  const { result, specimen, onclose }: { result: PathogenResult; specimen: number; onclose: () => void } = $props();
  const session = getSession();
  const report = new ReportExport(session);
  let overriding: boolean = $state(false);
  const { pathogen, decoding, decisions } = $derived(result);
  const { id } = $derived(session.content.specimens[specimen]);
  const inputs = $derived(decodeInputsOf(session.content));
  const evidence = $derived(
    inputs.ok ? explainCall(inputs.value[session.pathogens.indexOf(pathogen)], decoding, specimen) : [],
  );
  const override = $derived(
    session.content.overrides.find((each) => each.pathogen === pathogen && each.specimen === specimen),
  );
  const ownCt = $derived(decoding.ownCt.find((each) => each.specimen === specimen));
  const call = $derived(decisions.calls[specimen]);
  const log10Factor = $derived(decoding.log10BayesFactor[specimen]);
</script>

<Dialog title="{id}: why this call{session.forPathogen()}?" wide {onclose}>
  <div class="row">
    <ResultBadge reported={result.reported[specimen]} />
    <p class="grow">
      {#if override}
        Overridden by {override.operator}, from {REPORTED_LABELS[decisions.reported[specimen]].toLowerCase()}: {override.reason}
      {:else}
        {reasonForResult(decisions.reported[specimen], call)}
      {/if}
    </p>
  </div>
  {#if !decoding.converged}
    <Notice kind="problem">The calculation did not converge, so there are no figures to trust.</Notice>
  {:else if call !== 'untested'}
    <div class="overview">
      <div class="figures">
        <Stat label="Chance before testing" value={formatProbability(decoding.prior[specimen])} note="The prior" />
        <Stat
          label="Bayes factor"
          value={formatBayesFactor(log10Factor)}
          note={describeEvidence(log10Factor, session.content.settings.evidenceScale)}
        />
        <Stat label="Chance now" value={formatProbability(decoding.posterior[specimen])} note="The posterior" />
        <Stat
          label="The rule's call"
          value={REPORTED_LABELS[call]}
          note="The cutoff is {formatProbability(decisions.cutoff.posterior)}"
        />
        {#if ownCt}
          <Stat
            label="Own Ct, if positive"
            value={ownCt.estimate.toFixed(1)}
            note="{ownCt.low.toFixed(1)} to {ownCt.high.toFixed(1)}, 95%"
          />
        {/if}
      </div>
      <LitPlate pools={evidence.map(({ pool }) => pool)} />
    </div>
    {#if decisions.borderline.includes(specimen)}
      <Notice kind="warning">This call lies within the method's error of the cutoff, and could go either way.</Notice>
    {/if}
  {/if}
  <PoolEvidenceTable {evidence} converged={decoding.converged} />
  {#snippet extras()}
    <button type="button" onclick={() => report.save({ format: 'pdf', specimenId: id })}>
      <Download size={15} aria-hidden="true" />Export this specimen's PDF
    </button>
    {#if override && !session.locked}
      <button type="button" onclick={() => session.edit({ kind: 'remove-override', pathogen, specimen })}>
        Withdraw the override
      </button>
    {:else if !session.locked}
      <button type="button" onclick={() => (overriding = true)}>Override…</button>
    {/if}
    <JobProgress job={report.job} label="Writing the report" />
  {/snippet}
  <Problems problems={report.job.problems} />
</Dialog>
{#if overriding}<OverrideDialog {result} {specimen} onclose={() => (overriding = false)} />{/if}

<style>
  .overview {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 320px;
    align-items: center;
    gap: 16px;
  }
  .figures {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 14px;
  }
</style>
