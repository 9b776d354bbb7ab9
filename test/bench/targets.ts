import type { Attempt } from './contenders.ts';

export interface Attempts {
  /** Null where there is no run of FreeFEM that the targets refer to. */
  readonly peer: Attempt | null;
  readonly hopf: Attempt;
  readonly steady: Attempt;
  readonly wasm: Attempt;
}

export interface Verdict {
  readonly target: string;
  readonly measured: string;
  /** Null when it could not be measured. */
  readonly met: boolean | null;
}

/** The converged values, and half a unit of their last digits. */
const TRUTH = { reynolds: 8018.4, frequency: 2.8287 };
const ROUNDING = { reynolds: 0.05, frequency: 0.00005 };

export const gigabytes = (bytes: number) => `${(bytes / 1e9).toFixed(2)} GB`;

export const percentOff = ({ reynolds }: Attempt) => 100 * Math.abs(reynolds / TRUTH.reynolds - 1);

function speed(target: string, attempt: Attempt, peer: Attempt | null, least: number): Verdict {
  if (peer === null) return { target, measured: '', met: null };
  const ratio = peer.seconds / attempt.seconds;
  return { target, measured: `${ratio.toFixed(2)} times its speed`, met: ratio >= least };
}

function accuracy(name: string, attempt: Attempt): Verdict {
  const off = percentOff(attempt);
  return { target: `${name}: Re within 0.03 %`, measured: `${off.toFixed(4)} %`, met: off <= 0.03 };
}

function coverage(name: string, attempt: Attempt): Verdict {
  const shares = (['reynolds', 'frequency'] as const).map(
    (key) => Math.abs(attempt[key] - TRUTH[key]) / ((attempt.errors?.[key] ?? 0) + ROUNDING[key]),
  );
  const worst = Math.max(...shares);
  return { target: `${name}: error bars cover Re and ω`, measured: `off by ${worst.toFixed(2)} bars`, met: worst <= 1 };
}

export function judge({ peer, hopf, steady, wasm }: Attempts): Verdict[] {
  return [
    speed('hopf: 3 times as fast as FreeFEM', hopf, peer, 3),
    accuracy('hopf', hopf),
    coverage('hopf', hopf),
    speed("steady: at most twice FreeFEM's time", steady, peer, 1 / 2),
    {
      target: 'steady: under 1.5 GB',
      measured: gigabytes(steady.bytes),
      met: steady.bytes > 0 ? steady.bytes < 1.5e9 : null,
    },
    coverage('steady', steady),
    speed('hopf on wasm: twice as fast as FreeFEM', wasm, peer, 2),
    accuracy('hopf on wasm', wasm),
    coverage('hopf on wasm', wasm),
  ];
}
