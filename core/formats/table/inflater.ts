/** Unpacks raw deflate data. Null if it holds more than `size` bytes; it may throw if it is damaged. */
export type Inflate = (packed: Uint8Array, size: number) => Uint8Array | null;

let native: Inflate | null = null;

/** A host lends its own inflater, which gives the same bytes as the portable one in less than half the time. */
export function lendInflater(inflate: Inflate | null): void {
  native = inflate;
}

export const lentInflater = (): Inflate | null => native;
