<script lang="ts">
  import type { Status } from '../../main/service/api/records.ts';
  import Card from '../shared/Card.svelte';
  import { theme, type Appearance } from '../shared/theme.svelte.ts';

  const APPEARANCES: Record<Appearance, string> = { system: 'As the system', light: 'Light', dark: 'Dark' };
  const { status }: { status: Status } = $props();
</script>

<Card title="This workstation">
  <dl class="facts">
    <dt id="appearance">Appearance</dt>
    <dd>
      <div class="row" role="radiogroup" aria-labelledby="appearance">
        {#each Object.entries(APPEARANCES) as [value, label] (value)}
          <label class="check">
            <input type="radio" name="appearance" {value} bind:group={theme.appearance} />{label}
          </label>
        {/each}
      </div>
    </dd>
    <dt>Data folder</dt>
    <dd class="identifier">{status.dataDirectory}</dd>
    <dt>Version</dt>
    <dd>Poolwise {status.version}</dd>
  </dl>
</Card>

<style>
  dl {
    align-items: center;
  }

  .row {
    gap: 0 18px;
  }
</style>
