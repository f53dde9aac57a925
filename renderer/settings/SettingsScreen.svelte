<script lang="ts">
  import Notice from '../shared/Notice.svelte';
  import { linkTo, route } from '../shared/route.svelte.ts';
  import Screen from '../shared/Screen.svelte';
  import { workstation } from '../shared/workstation.svelte.ts';
  import AuditTrail from './AuditTrail.svelte';
  import Backups from './Backups.svelte';
  import LaboratoryDetails from './LaboratoryDetails.svelte';
  import Operators from './Operators.svelte';
  import RecordsCheck from './RecordsCheck.svelte';
  import ThisWorkstation from './ThisWorkstation.svelte';

  const PAGES = { laboratory: 'Laboratory', backups: 'Backups and checks', audit: 'Audit trail' };
  const page = $derived(Object.hasOwn(PAGES, route.parts[1]) ? route.parts[1] : 'laboratory');
  const { settings, status } = $derived(workstation);
</script>

<Screen title="Settings">
  <nav class="row" aria-label="Settings">
    {#each Object.entries(PAGES) as [name, title] (name)}
      <a href={linkTo('settings', name)} aria-current={name === page ? 'page' : undefined}>{title}</a>
    {/each}
  </nav>
  {#if status?.backupProblem}
    <Notice kind="warning">Today's automatic backup failed. {status.backupProblem.message}</Notice>
  {/if}
  {#if page === 'audit'}
    <AuditTrail runId={route.parts[2]} />
  {:else if page === 'backups'}
    <div class="with-panel-right">
      <Backups />
      <RecordsCheck />
    </div>
  {:else if settings && status}
    <div class="columns">
      <LaboratoryDetails laboratory={settings.laboratory} />
      <div class="stack">
        <Operators {settings} />
        <ThisWorkstation {status} />
      </div>
    </div>
  {:else}
    <Notice kind="problem">
      The settings cannot be read. <a href={linkTo('settings', 'backups')}>Check the records</a> to see why.
    </Notice>
  {/if}
</Screen>

<style>
  nav {
    gap: 4px;
    border-bottom: 1px solid var(--border);
  }

  nav a {
    margin-bottom: -1px;
    padding: 6px 12px 8px;
    border-bottom: 2px solid transparent;
    color: var(--muted);
    font-weight: 550;
    text-decoration: none;
  }

  nav a:hover {
    color: var(--text);
  }

  nav a[aria-current] {
    border-color: var(--accent);
    color: var(--accent);
  }
</style>
