<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  const KINDS = {
    info: { icon: Info, tone: 'tone-plain' },
    success: { icon: CircleCheck, tone: 'tone-accent' },
    warning: { icon: TriangleAlert, tone: 'tone-pending' },
    problem: { icon: CircleAlert, tone: 'tone-positive' },
  };

  interface Props {
    kind?: keyof typeof KINDS;
    actions?: Snippet;
    children: Snippet;
  }

  const { kind = 'info', actions, children }: Props = $props();
  const { icon: Icon, tone } = $derived(KINDS[kind]);
</script>

<div class="notice {tone}" role={kind === 'problem' ? 'alert' : 'status'}>
  <Icon size={18} color="var(--tone)" aria-hidden="true" />
  <div class="grow">{@render children()}</div>
  {@render actions?.()}
</div>

<style>
  .notice {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px 12px;
    border-radius: var(--radius);
    background: var(--tone-soft);
    overflow-wrap: anywhere;
  }
</style>
