const ARRAY_TYPES = { int32: Int32Array, float64: Float64Array, float32: Float32Array, uint8: Uint8Array };

interface PackedArray {
  arrayOf: keyof typeof ARRAY_TYPES;
  /** Little-endian, as every machine that Electron runs on is. */
  base64: string;
}

function packArray(_key: string, value: unknown): unknown {
  if (!ArrayBuffer.isView(value)) return value;
  const arrayOf = Object.entries(ARRAY_TYPES).find(([, type]) => value instanceof type)?.[0];
  if (!arrayOf) throw new TypeError(`a ${value.constructor.name} cannot be stored`);
  return { arrayOf, base64: Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64') };
}

function unpackArray(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || !('arrayOf' in value)) return value;
  const { arrayOf, base64 } = value as PackedArray;
  // The copy has a buffer of its own, which is aligned and holds nothing else.
  return new ARRAY_TYPES[arrayOf](new Uint8Array(Buffer.from(base64, 'base64')).buffer);
}

/** JSON that keeps typed arrays bit for bit. Not for objects whose keys a user chooses. */
export function packJson(value: unknown): string {
  return JSON.stringify(value, packArray);
}

export function unpackJson<T>(json: string): T {
  return JSON.parse(json, unpackArray) as T;
}
