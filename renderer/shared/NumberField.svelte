<script lang="ts" generics="Value extends number | null">
  import { readNumber, showNumber, type NumberRange } from './number-entry.ts';

  interface Props extends NumberRange {
    label: string;
    value: Value;
    unit?: string;
    hint?: string;
    /** What an empty field means, such as "No limit". Only then may the value be null. */
    blank?: string;
    disabled?: boolean;
    /** Called when a valid new value is entered. */
    onchange?: (value: Value) => void;
  }

  let { label, value = $bindable(), unit, hint, blank, disabled = false, onchange, ...range }: Props = $props();
  const id = $props.id();
  let text: string = $derived(showNumber(value, range));
  const entered = $derived(blank !== undefined && text.trim() === '' ? null : readNumber(text, range));
  const error = $derived(typeof entered === 'string' ? entered : '');

  function commit(): void {
    if (error || entered === value) return;
    const next = entered as Value;
    value = next;
    onchange?.(next);
  }
</script>

<div class="field">
  <label for={id}>{label}</label>
  <div class="entry">
    <input
      {id}
      class="grow"
      inputmode="decimal"
      autocomplete="off"
      placeholder={blank}
      aria-invalid={error !== ''}
      aria-describedby="{id}-unit {id}-note"
      {disabled}
      bind:value={text}
      onchange={commit}
      onkeydown={({ key }) => key === 'Enter' && commit()}
      {@attach (input) => input.setCustomValidity(error)}
    />
    <span id="{id}-unit" class="muted">{range.percent ? '%' : unit}</span>
  </div>
  <span id="{id}-note" class="hint" class:error>{error || hint}</span>
</div>

<style>
  .entry {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  input {
    width: 4em;
  }

  span:empty {
    display: none;
  }

  .error {
    color: var(--positive);
  }
</style>
