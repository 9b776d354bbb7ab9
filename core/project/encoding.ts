/** The stored form of plain data. docs/projects.md describes it; saved files depend on every detail. */
import { endianness } from 'node:os';
import { deflateSync, inflateSync } from 'node:zlib';
import type { Plain } from '../studies/saved.ts';

const LENGTH_BYTES = 4;
const WIDTH = Float64Array.BYTES_PER_ELEMENT;
const placeOf = (significance: number): number => (endianness() === 'LE' ? significance : WIDTH - 1 - significance);

/** Groups the bytes by significance: signs and exponents of neighbours are alike, and compress once they are adjacent. */
function toPlanes(array: Float64Array): Uint8Array {
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  const planes = new Uint8Array(bytes.length);
  for (let plane = 0, at = 0; plane < WIDTH; plane++) {
    for (let from = placeOf(plane); from < bytes.length; from += WIDTH) planes[at++] = bytes[from];
  }
  return planes;
}

function fromPlanes(planes: Uint8Array): Float64Array {
  const bytes = new Uint8Array(planes.length);
  for (let plane = 0, at = 0; plane < WIDTH; plane++) {
    for (let to = placeOf(plane); to < bytes.length; to += WIDTH) bytes[to] = planes[at++];
  }
  return new Float64Array(bytes.buffer);
}

function toJson(value: unknown, arrays: Float64Array[]): unknown {
  if (Object.is(value, -0)) return { $number: '-0' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Float64Array) return { $array: arrays.push(value) - 1 };
  if (Array.isArray(value)) return value.map((item) => toJson(item, arrays));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key.startsWith('$') ? `$${key}` : key, toJson(item, arrays)]),
  );
}

function fromJson(value: unknown, arrays: readonly Float64Array[]): Plain {
  if (typeof value !== 'object' || value === null) return value as Plain;
  if (Array.isArray(value)) return value.map((item) => fromJson(item, arrays));
  if ('$number' in value) return Number(value.$number);
  if ('$array' in value) return arrays[Number(value.$array)];
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key.startsWith('$') ? key.slice(1) : key, fromJson(item, arrays)]),
  );
}

/** `plain` must be a `Plain`; the type is wider because interfaces such as StudyResult cannot be assigned to that. */
export function encode(plain: Plain | object): Uint8Array {
  const arrays: Float64Array[] = [];
  const value = toJson(plain, arrays);
  const json = Buffer.from(JSON.stringify({ value, lengths: arrays.map(({ length }) => length) }));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(json.length);
  return deflateSync(Buffer.concat([length, json, ...arrays.map(toPlanes)]), { level: 3 });
}

/** Throws zlib's error where the checksum shows damage. */
export function decode(stored: Uint8Array): unknown {
  const bytes = inflateSync(stored);
  let at = LENGTH_BYTES + bytes.readUInt32LE();
  const { value, lengths } = JSON.parse(bytes.toString('utf8', LENGTH_BYTES, at)) as {
    value: unknown;
    lengths: number[];
  };
  const arrays = lengths.map((length) => fromPlanes(bytes.subarray(at, (at += length * WIDTH))));
  return fromJson(value, arrays);
}
