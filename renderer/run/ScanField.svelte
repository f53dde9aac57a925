<script lang="ts">
  import ScanBarcode from '@lucide/svelte/icons/scan-barcode';
  import { takeScans } from '../shared/take-scans.ts';

  interface Props {
    label: string;
    placeholder: string;
    /** Called with empty text too, for Enter alone. */
    onscan: (text: string) => void;
    onpaste?: (event: ClipboardEvent) => void;
  }

  const { label, placeholder, onscan, onpaste }: Props = $props();
  let text: string = $state('');
  let input: HTMLInputElement;

  export function focus(): void {
    input.focus();
  }

  /** A keyboard-wedge scanner ends a barcode with Enter or with Tab. */
  function finish(event: KeyboardEvent): void {
    const endsScan = event.key === 'Enter' || (event.key === 'Tab' && !event.shiftKey && text.trim() !== '');
    if (!endsScan || event.isComposing) return;
    event.preventDefault();
    const scanned = text.trim();
    text = '';
    onscan(scanned);
  }
</script>

<label class="field">
  <span class="row"><ScanBarcode size={16} aria-hidden="true" />{label}</span>
  <input
    class="identifier"
    autocomplete="off"
    spellcheck="false"
    {placeholder}
    bind:value={text}
    onkeydown={finish}
    {onpaste}
    bind:this={input}
    {@attach takeScans}
    {@attach (field) => field.focus()}
  />
</label>

<style>
  input {
    height: 42px;
    font-size: 17px;
  }

  input::placeholder {
    font-size: 14px;
  }
</style>
