import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../core/project/encoding.ts';
import type { Plain } from '../../core/studies/saved.ts';

const key = fc.oneof(fc.string(), fc.constantFrom('$array', '$number', '$$', '__proto__', 'value'));
const { plain } = fc.letrec<{ plain: Plain }>((tie) => ({
  plain: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.constantFrom(null, true, -0, NaN, -Infinity), fc.double(), fc.string({ unit: 'binary' })),
    fc.float64Array(),
    fc.array(tie('plain'), { maxLength: 4 }),
    fc.dictionary(key, tie('plain'), { maxKeys: 4, noNullPrototype: true }),
  ),
}));

test('all plain data comes back exactly', () => {
  fc.assert(fc.property(plain, (value) => void expect(decode(encode(value))).toEqual(value)));
});

test('a part of a larger array is stored alone', () => {
  expect(decode(encode(Float64Array.of(1, 2, 3, 4).subarray(1, 3)))).toEqual(Float64Array.of(2, 3));
});

test('bytes laid out as the manual says are read', () => {
  const json = Buffer.from('{"value":{"x":{"$array":0},"$$y":{"$number":"Infinity"}},"lengths":[2]}');
  // 1 is 3ff0…0 and −2 is c000…0.
  const planes = [...Array<number>(12).fill(0), 0xf0, 0x00, 0x3f, 0xc0];
  const stored = deflateSync(Buffer.from([json.length, 0, 0, 0, ...json, ...planes]));
  expect(decode(stored)).toEqual({ x: Float64Array.of(1, -2), $y: Infinity });
});

test('a smooth field takes less room than deflating alone gives', () => {
  const field = Float64Array.from({ length: 20_000 }, (_, i) => Math.sin(i / 3000));
  expect(encode(field).length).toBeLessThan(0.85 * deflateSync(field).length);
});
