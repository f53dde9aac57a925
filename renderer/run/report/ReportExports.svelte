<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { ReportFormat } from '../../../core/run/report.ts';
  import Card from '../../shared/Card.svelte';
  import JobProgress from '../../shared/JobProgress.svelte';
  import Problems from '../../shared/Problems.svelte';
  import { getSession } from '../session.svelte.ts';
  import { ReportExport } from './report-export.ts';

  const session = getSession();
  const report = new ReportExport(session);
  const FORMATS: [ReportFormat, string, string][] = [
    ['pdf', 'PDF', 'A report for each specimen'],
    ['csv', 'CSV', 'One row for each specimen'],
    ['xlsx', 'Excel', 'The same table, as a workbook'],
    ['hl7', 'HL7', 'Version 2.5.1 messages for a LIMS'],
    ['fhir', 'FHIR', 'An R4 bundle for a LIMS'],
  ];
  let specimenId: string = $state('');
  let version: number | undefined = $state();
  const earlier = $derived(session.locked ? session.run.signOffs.slice(0, -1) : session.run.signOffs);
</script>

<Card
  title="Reports"
  lead={session.locked || version ? undefined : 'Until the run is signed, they are marked preliminary.'}
>
  <div class="fields">
    <label class="field">
      <span>Specimen</span>
      <input class="identifier" autocomplete="off" placeholder="All, or scan one" bind:value={specimenId} />
    </label>
    {#if earlier.length > 0}
      <label class="field">
        <span>Version</span>
        <select bind:value={version}>
          <option value={undefined}>{session.locked ? 'Latest' : 'Amendment, not yet signed'}</option>
          {#each earlier as signOff (signOff.version)}<option value={signOff.version}>
              Version {signOff.version}
            </option>{/each}
        </select>
      </label>
    {/if}
  </div>
  <ul class="plain-list stack tight">
    {#each FORMATS as [format, label, use] (format)}
      <li class="row">
        <button
          class:primary={format === 'pdf' && session.locked}
          onclick={() => report.save({ format, version, specimenId: specimenId.trim() || undefined })}
        >
          <Download size={15} aria-hidden="true" />Export {label}
        </button>
        <span class="muted">{use}</span>
      </li>
    {/each}
  </ul>
  <JobProgress job={report.job} label="Writing the report" />
  <Problems problems={report.job.problems} />
</Card>

<style>
  button {
    justify-content: flex-start;
    width: 136px;
  }
</style>
