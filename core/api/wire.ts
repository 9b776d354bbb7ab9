/**
 * A message is the length of its JSON in four bytes, the JSON, and then the bytes of its typed arrays in turn.
 * What JSON cannot hold stands in it as `{ $: tag, value }`.
 */

const ARRAYS = { Float64Array, Float32Array, Uint32Array, Int32Array, Uint8Array } as const;
type ArrayName = keyof typeof ARRAYS;
const ARRAY_NAMES = Object.keys(ARRAYS) as ArrayName[];
const LENGTH_BYTES = 4;

type Tagged =
  | { readonly $: 'number' | 'error'; readonly value: string }
  | { readonly $: 'entries'; readonly value: [string, unknown][] }
  | { readonly $: ArrayName; readonly value: readonly [start: number, end: number] };

const hasTag = (value: unknown): value is Tagged => typeof value === 'object' && value !== null && '$' in value;

export function encode(message: unknown): Uint8Array<ArrayBuffer> {
  const blocks: Uint8Array[] = [];
  let size = 0;
  const tag = (_key: string, value: unknown): unknown => {
    if (typeof value === 'number') return Number.isFinite(value) ? value : { $: 'number', value: String(value) };
    if (value instanceof Error) return { $: 'error', value: value.message };
    if (ArrayBuffer.isView(value)) {
      blocks.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      size += value.byteLength;
      return { $: ARRAY_NAMES.find((name) => value instanceof ARRAYS[name]), value: [size - value.byteLength, size] };
    }
    // An object with a key `$` of its own must not pass for a tag.
    return hasTag(value) ? { $: 'entries', value: Object.entries(value) } : value;
  };
  const json = new TextEncoder().encode(JSON.stringify(message, tag));
  const bytes = new Uint8Array(LENGTH_BYTES + json.length + size);
  new DataView(bytes.buffer).setUint32(0, json.length);
  let offset = LENGTH_BYTES;
  for (const block of [json, ...blocks]) {
    bytes.set(block, offset);
    offset += block.length;
  }
  return bytes;
}

/** Throws for anything that `encode` did not write. */
export function decode(bytes: Uint8Array): unknown {
  const jsonEnd = LENGTH_BYTES + new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0);
  const blocks = bytes.subarray(jsonEnd);
  let used = 0;
  const untag = (_key: string, item: unknown): unknown => {
    if (!hasTag(item)) return item;
    switch (item.$) {
      case 'number':
        return Number(item.value);
      case 'error':
        return new Error(item.value);
      case 'entries':
        return Object.fromEntries(item.value);
      default: {
        const [start, end] = item.value;
        if (!ARRAY_NAMES.includes(item.$) || start !== used || !(start <= end && end <= blocks.length)) {
          throw new RangeError('The message is damaged.');
        }
        used = end;
        // The copy is aligned, and lets the rest of the message go.
        return new ARRAYS[item.$](new Uint8Array(blocks.subarray(start, end)).buffer);
      }
    }
  };
  return JSON.parse(new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, jsonEnd)), untag);
}
