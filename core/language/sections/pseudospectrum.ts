import { itemsOf, pairOf, readFlag, recordOf } from '../document/access.ts';
import { CAYLEY_KEYS, REGION_KEYS, type STUDY_KEYS } from '../document/schema.ts';
import type { Tree } from '../document/tree.ts';
import { Fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import type { PseudospectrumStudy, StudyBase } from '../study-file.ts';
import { readNorm } from './norm.ts';
import { readCount, readNumber } from './numbers.ts';
import type { Problem } from './problem.ts';

type Keys = Partial<Record<keyof typeof STUDY_KEYS.pseudospectrum, Tree>>;
type Settings = Omit<PseudospectrumStudy, keyof StudyBase | 'kind'>;

const DEFAULT_POINTS = 100;

export function readPseudospectrum(evaluator: Evaluator, keys: Keys, problem: Problem): Settings {
  const [columns, rows] = keys.points ? readPoints(evaluator, keys.points) : [DEFAULT_POINTS, DEFAULT_POINTS];
  return {
    region: keys.region ? readRegion(evaluator, keys.region) : null,
    epsilon: keys.epsilon ? readEpsilon(evaluator, keys.epsilon) : null,
    norm: readNorm(evaluator, keys.norm, problem),
    columns,
    rows,
    cayley: keys.cayley ? readCayley(evaluator, keys.cayley) : false,
  };
}

function readPoints(evaluator: Evaluator, tree: Tree): number[] {
  return (tree.kind === 'list' ? pairOf(tree, '[columns, rows]') : [tree, tree]).map((item) =>
    readCount(evaluator, item, 'The number of points', LIMITS.pseudospectrumPoints, 2),
  );
}

function readRegion(evaluator: Evaluator, tree: Tree): Settings['region'] {
  const sides = recordOf(tree, "'region'", REGION_KEYS);
  const rangeOf = (side: Tree | undefined): [number, number] => {
    if (!side) throw new Fault(tree.at, "A region needs both 're' and 'im'.", "Write '{ re: [-1, 1], im: [-2, 2] }'.");
    const [low, high] = pairOf(side, '[low, high]').map((end) => readNumber(evaluator, end));
    if (low >= high) throw new Fault(side.at, 'The range must run from low to high.');
    return [low, high];
  };
  return { re: rangeOf(sides.re), im: rangeOf(sides.im) };
}

function readEpsilon(evaluator: Evaluator, tree: Tree): number[] {
  const items = itemsOf(tree);
  if (items.length > LIMITS.epsilons)
    throw new Fault(tree.at, `'epsilon' has more than the limit of ${LIMITS.epsilons} values.`);
  return items.map((item) => {
    const epsilon = readNumber(evaluator, item);
    if (epsilon > 0) return epsilon;
    throw new Fault(item.at, 'Each epsilon must be positive.', 'Write the value itself, as 1e-3, not its logarithm.');
  });
}

function readCayley(evaluator: Evaluator, tree: Tree): Settings['cayley'] {
  if (tree.kind === 'text') return readFlag(tree);
  const keys = recordOf(tree, "'cayley'", CAYLEY_KEYS);
  if (!keys.pole || !keys.zero)
    throw new Fault(tree.at, "The transform needs a 'pole' and a 'zero'.", "Or write 'cayley: true'.");
  const [pole, zero] = [keys.pole, keys.zero].map((item) => readNumber(evaluator, item));
  if (pole === zero) throw new Fault(keys.zero.at, 'The pole and the zero must differ.');
  return { pole, zero };
}
