<script lang="ts">
  import { onMount } from 'svelte';
  import { checkModel } from '../../core/inference/check-model.ts';
  import { checkRule } from '../../core/decision/rule.ts';
  import Problems from '../shared/Problems.svelte';
  import { linkTo } from '../shared/route.svelte.ts';
  import Screen from '../shared/Screen.svelte';
  import { exploration } from './exploration.svelte.ts';
  import Results from './Results.svelte';
  import SettingsPanel from './SettingsPanel.svelte';

  let loaded: boolean = $state(false);
  const problems = $derived(
    [checkModel(exploration.model), checkRule(exploration.rule)].flatMap((checked) =>
      checked.ok ? [] : checked.problems,
    ),
  );

  onMount(async () => {
    await exploration.loadProfiles();
    loaded = true;
  });
</script>

<Screen title="Forecast" lead="See what pooling will do for your assay, before you spend a reagent.">
  {#snippet actions()}
    <a href={linkTo('manual', 'forecast')}>How to read a forecast</a>
  {/snippet}
  {#if loaded}
    <div class="with-panel-left">
      <SettingsPanel />
      {#if problems.length > 0}<Problems {problems} />{:else}<Results />{/if}
    </div>
  {/if}
</Screen>
