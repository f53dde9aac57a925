<script lang="ts">
  import ListTodo from '@lucide/svelte/icons/list-todo';
  import { onMount, untrack, type Component } from 'svelte';
  import { counted } from '../../core/wording.ts';
  import type { Run } from '../../main/service/api/runs.ts';
  import { newRun } from '../runs/new-run.svelte.ts';
  import Card from '../shared/Card.svelte';
  import { handleCommands } from '../shared/commands.ts';
  import EmptyState from '../shared/EmptyState.svelte';
  import { linkTo, navigate, redirect, route } from '../shared/route.svelte.ts';
  import Screen from '../shared/Screen.svelte';
  import DecisionsStep from './decisions/DecisionsStep.svelte';
  import Decoded from './Decoded.svelte';
  import { Importer, setImporter } from './importing/importer.svelte.ts';
  import ImportStatus from './importing/ImportStatus.svelte';
  import OtherPathogens from './OtherPathogens.svelte';
  import OutcomesStep from './outcomes/OutcomesStep.svelte';
  import PipettingStep from './pipetting/PipettingStep.svelte';
  import PoolsStep from './pools/PoolsStep.svelte';
  import ReportStep from './report/ReportStep.svelte';
  import RetestsStep from './retests/RetestsStep.svelte';
  import RunActions from './RunActions.svelte';
  import RunTags from './RunTags.svelte';
  import { RunSession, setSession } from './session.svelte.ts';
  import SpecimensStep from './specimens/SpecimensStep.svelte';
  import StepBar from './StepBar.svelte';
  import { openingStep, prerequisiteOf, STEP_ORDER, STEPS, type Step } from './steps.ts';

  const { opened }: { opened: Run } = $props();
  const session = setSession(new RunSession(untrack(() => opened)));
  const importer = setImporter(new Importer(session));

  const COMPONENTS: Record<Step, Component> = {
    specimens: SpecimensStep,
    pools: PoolsStep,
    pipetting: PipettingStep,
    outcomes: OutcomesStep,
    decisions: DecisionsStep,
    retests: RetestsStep,
    report: ReportStep,
  };
  const STEPS_BY_PATHOGEN: Step[] = ['outcomes', 'decisions', 'retests'];

  const firstStep = openingStep(session.run);
  const step = $derived(STEP_ORDER.find((name) => name === route.parts[2]) ?? firstStep);
  const CurrentStep = $derived(COMPONENTS[step]);
  const prerequisite = $derived(prerequisiteOf(step, session.run));
  const { specimens, poolRounds, settings } = $derived(session.content);

  onMount(() => {
    if (route.parts[2] !== step) redirect('run', session.run.id, step);
    void importer.importFiles(newRun.takeFiles());
    const release = handleCommands({
      undo: () => session.replay('undo'),
      redo: () => session.replay('redo'),
      import: () => importer.choose(),
      drop: (files) => importer.importFiles(files),
      'export-report': () => navigate('run', session.run.id, 'report'),
    });
    return () => {
      release();
      session.decoding.cancel();
    };
  });
</script>

<svelte:window
  onfocus={() => session.refresh()}
  onbeforeunload={(event) => session.unsaved > 0 && event.preventDefault()}
/>

<Screen
  title={session.content.name}
  lead="{counted(specimens.length, 'specimen')} · {counted(poolRounds.length, 'pool')} · {settings.assay.name}"
>
  {#snippet tags()}<RunTags run={session.run} />{/snippet}
  {#snippet actions()}<RunActions />{/snippet}
  <StepBar {step} />
  <ImportStatus {step} />
  {#if STEPS_BY_PATHOGEN.includes(step) && !prerequisite && !session.locked}<OtherPathogens />{/if}
  {#if prerequisite}
    <Card>
      <EmptyState icon={ListTodo} title="Nothing here yet" message={prerequisite.message}>
        <a class="button primary" href={linkTo('run', session.run.id, prerequisite.step)}>
          Go to {STEPS[prerequisite.step]}
        </a>
      </EmptyState>
    </Card>
  {:else if step === 'decisions'}
    <Decoded><CurrentStep /></Decoded>
  {:else}
    <CurrentStep />
  {/if}
</Screen>
