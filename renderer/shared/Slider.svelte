<script lang="ts">
  interface Props {
    label: string;
    value: number;
    min: number;
    max: number;
    /** With `logarithmic`, in powers of ten. */
    step: number;
    logarithmic?: boolean;
    format: (value: number) => string;
    disabled?: boolean;
    /** Called at every move. */
    oninput?: (value: number) => void;
    /** Called when the user lets go. */
    onchange?: (value: number) => void;
  }

  let {
    label,
    value = $bindable(),
    min,
    max,
    step,
    logarithmic,
    format,
    disabled,
    oninput,
    onchange,
  }: Props = $props();
  const id = $props.id();

  function positionOf(number: number): number {
    return logarithmic ? Number(Math.log10(number).toFixed(6)) : number;
  }

  function valueAt({ valueAsNumber }: HTMLInputElement): number {
    return logarithmic ? Number((10 ** valueAsNumber).toPrecision(2)) : valueAsNumber;
  }
</script>

<div class="field">
  <div class="row">
    <label class="grow" for={id}>{label}</label>
    <strong aria-hidden="true">{format(value)}</strong>
  </div>
  <input
    {id}
    type="range"
    min={positionOf(min)}
    max={positionOf(max)}
    {step}
    {disabled}
    value={positionOf(value)}
    aria-valuetext={format(value)}
    oninput={({ currentTarget }) => {
      const moved = valueAt(currentTarget);
      value = moved;
      oninput?.(moved);
    }}
    onchange={({ currentTarget }) => onchange?.(valueAt(currentTarget))}
  />
</div>
