import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../core/api/wire.ts';

test('whatever JSON holds comes back, even where it looks like a tag', () => {
  const anything = fc.anything({
    key: fc.constantFrom('$', 'value', 'a'),
    values: [fc.constantFrom('number', 1, null)],
  });
  fc.assert(fc.property(anything, (value) => void expect(decode(encode([value]))).toEqual([value])));
});

test('infinities, errors and typed arrays at odd offsets survive', () => {
  const message = {
    numbers: [Infinity, -Infinity, NaN, 0.1],
    bytes: Uint8Array.of(1, 2, 3),
    part: Float64Array.of(1, Math.PI, -Infinity).subarray(1),
    empty: new Uint32Array(0),
    nested: [{ $: 1, values: Float32Array.of(0.5) }],
    refusal: new Error('No.'),
  };
  const shifted = Buffer.concat([Buffer.of(0), encode(message)]).subarray(1);
  expect(decode(shifted)).toEqual(message);
});

test('arrays travel as binary', () => {
  expect(encode(new Float32Array(10_000).fill(Math.PI)).length).toBeLessThan(40_100);
});

test('a message that was cut short is refused', () => {
  const bytes = encode({ values: Float32Array.of(1, 2) });
  for (let length = 0; length < bytes.length; length++) expect(() => decode(bytes.slice(0, length))).toThrow();
});
