<script lang="ts">
  import { REPORTED_LABELS, type Reported } from '../../core/decision/calls.ts';
  import { REPORTED_LOOKS } from './looks.ts';

  const { reported }: { reported: Reported } = $props();
  const { icon: Icon, tone } = $derived(REPORTED_LOOKS[reported]);
</script>

<span class="tag tone-{tone}"><Icon size={13} strokeWidth={2.5} aria-hidden="true" />{REPORTED_LABELS[reported]}</span>
