<script lang="ts">
  import { describeProtocol } from '../../core/forecast/planning/describe.ts';
  import type { Protocol } from '../../core/forecast/protocol.ts';
  import Dialog from '../shared/Dialog.svelte';
  import { Job } from '../shared/job.svelte.ts';
  import Problems from '../shared/Problems.svelte';
  import { toasts } from '../shared/toasts.svelte.ts';
  import { protocols } from './protocols.svelte.ts';

  const { protocol, onclose }: { protocol: Protocol; onclose: () => void } = $props();
  const saving = new Job('saveProtocol');
  let name: string = $derived(protocol.name);

  async function save(): Promise<void> {
    const saved = await saving.run({ value: { ...protocol, name } });
    if (!saved) return;
    toasts.success(`Saved the protocol "${saved.value.name}"`);
    await protocols.refresh();
    onclose();
  }
</script>

<Dialog title="Save as a protocol" action="Save" onsubmit={save} {onclose}>
  <p class="muted">{describeProtocol(protocol)}</p>
  <label class="field"><span>Name</span><input bind:value={name} maxlength="200" data-select /></label>
  <Problems problems={saving.problems} />
</Dialog>
