import { pairOf } from '../document/access.ts';
import type { Text, Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import type { GainStudy } from '../study-file.ts';
import { readNumber } from './numbers.ts';
import type { Problem } from './problem.ts';
import { readNorm } from './norm.ts';

type Keys = Partial<Record<'until' | 'frequencies' | 'norm', Tree>>;

export function readGain(
  evaluator: Evaluator,
  { kind, name }: { kind: GainStudy['kind']; name: Text },
  keys: Keys,
  problem: Problem,
): Pick<GainStudy, 'range' | 'norm'> {
  const results = ['gain', kind === 'growth' ? 'time' : 'frequency'];
  const clash = problem.measures.find((measure) => results.includes(measure.name));
  if (clash) {
    const message = `${quote(clash.name)} is a result of a ${kind} study, and cannot also name a measure or a variable.`;
    throw new Fault(name.at, message, 'Rename yours.');
  }
  return { range: readRange(evaluator, keys), norm: readNorm(evaluator, keys.norm, problem) };
}

function readRange(evaluator: Evaluator, { until, frequencies }: Keys): GainStudy['range'] {
  if (until) {
    const end = readNumber(evaluator, until);
    if (end > 0) return [0, end];
    throw new Fault(until.at, "'until' must be positive.", 'It is the last time at which the gain is sought.');
  }
  if (!frequencies) return null;
  const [low, high] = pairOf(frequencies, '[low, high]').map((end) => readNumber(evaluator, end));
  if (low < high) return [low, high];
  throw new Fault(frequencies.at, 'The range must run from low to high.');
}
