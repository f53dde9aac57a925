<script lang="ts">
  import Grid from '@lucide/svelte/icons/grid-3x3';
  import Card from '../../shared/Card.svelte';
  import EmptyState from '../../shared/EmptyState.svelte';
  import { getSession } from '../session.svelte.ts';
  import DesignForm from './DesignForm.svelte';
  import DesignMaps from './DesignMaps.svelte';
  import DesignSummary from './DesignSummary.svelte';

  const session = getSession();
  const { design, readings, pipetted, specimens } = $derived(session.content);
  const changeable = $derived(!session.locked && readings.length === 0 && pipetted.length === 0);
</script>

<div class={changeable ? 'with-panel-left' : 'stack'}>
  {#if changeable}<DesignForm />{:else if !session.locked}<p class="muted">
      Work on these pools has begun, so they cannot be replaced. Record a slip under Pipetting.
    </p>{/if}
  {#if design && session.design}
    <div class="stack">
      <DesignSummary {design} />
      <DesignMaps design={session.design} />
    </div>
  {:else}
    <Card>
      <EmptyState
        icon={Grid}
        title="No pools yet"
        message={specimens.length > 0
          ? 'Generate the suggested pools, or import a design of your own.'
          : 'Add the specimens first, or import a design: it brings its specimens with it.'}
      />
    </Card>
  {/if}
</div>
