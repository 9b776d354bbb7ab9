import { describe, expect, test } from 'vitest';
import type { Attempt } from '../bench/contenders.ts';
import { judge, type Attempts } from '../bench/targets.ts';

const attempt = (seconds: number, changes: Partial<Attempt> = {}): Attempt => ({
  seconds,
  bytes: 1e9,
  ranOn: '',
  reynolds: 8017,
  frequency: 2.8289,
  errors: { reynolds: 4, frequency: 0.0006 },
  ...changes,
});

const BARELY: Attempts = { peer: attempt(30), hopf: attempt(10), steady: attempt(60), wasm: attempt(15) };

const targetsWhere = (met: boolean | null, changes: Partial<Attempts>) =>
  judge({ ...BARELY, ...changes }).flatMap((verdict) => (verdict.met === met ? verdict.target : []));

describe("the benchmark's verdicts", () => {
  test.each<[Partial<Attempts>, string[]]>([
    [{}, []],
    [{ hopf: attempt(10.1) }, ['hopf: 3 times as fast as FreeFEM']],
    [{ hopf: attempt(10, { reynolds: 8015.9 }) }, ['hopf: Re within 0.03 %']],
    [{ steady: attempt(61) }, ["steady: at most twice FreeFEM's time"]],
    [{ steady: attempt(60, { bytes: 1.6e9 }) }, ['steady: under 1.5 GB']],
    [{ steady: attempt(60, { frequency: 2.83 }) }, ['steady: error bars cover Re and ω']],
    [{ wasm: attempt(15.1) }, ['hopf on wasm: twice as fast as FreeFEM']],
  ])('name the missed target, case %#', (changes, missed) => {
    expect(targetsWhere(false, changes)).toEqual(missed);
  });

  test('leave the speeds open without FreeFEM', () => {
    expect(targetsWhere(null, { peer: null })).toEqual([
      'hopf: 3 times as fast as FreeFEM',
      "steady: at most twice FreeFEM's time",
      'hopf on wasm: twice as fast as FreeFEM',
    ]);
  });
});
