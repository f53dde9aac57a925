<script lang="ts">
  import type { Laboratory } from '../../core/run/report.ts';
  import Card from '../shared/Card.svelte';
  import Notice from '../shared/Notice.svelte';
  import { toasts } from '../shared/toasts.svelte.ts';
  import { changeSettings } from './change-settings.ts';

  const { laboratory }: { laboratory: Laboratory } = $props();

  async function save({ target }: Event): Promise<void> {
    const { name, value } = target as HTMLInputElement;
    const saved = await changeSettings((now) => ({ laboratory: { ...now.laboratory, [name]: value.trim() } }));
    if (saved) toasts.success("Saved the laboratory's details");
  }
</script>

<Card title="Laboratory" lead="Printed on every report. A signed report keeps the details that it was signed with.">
  <label class="field">
    <span>Laboratory name</span>
    <input name="name" dir="auto" autocomplete="off" value={laboratory.name} onchange={save} />
  </label>
  <label class="field">
    <span>Address</span>
    <textarea name="address" dir="auto" autocomplete="off" rows="3" value={laboratory.address} onchange={save}
    ></textarea>
  </label>
  <div class="fields">
    <label class="field">
      <span>Telephone (optional)</span>
      <input name="phone" type="tel" autocomplete="off" value={laboratory.phone} onchange={save} />
    </label>
    <label class="field">
      <span>Director (optional)</span>
      <input name="director" dir="auto" autocomplete="off" value={laboratory.director} onchange={save} />
    </label>
  </div>
  {#if !laboratory.name || !laboratory.address}
    <Notice>Enter the name and address before you sign a run. Each is saved as you leave its field.</Notice>
  {/if}
</Card>

<style>
  textarea {
    resize: vertical;
  }
</style>
