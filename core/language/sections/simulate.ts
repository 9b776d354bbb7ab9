import { itemsOf, textOf } from '../document/access.ts';
import type { STUDY_KEYS } from '../document/schema.ts';
import type { Text, Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import type { SimulateStudy, StudyBase } from '../study-file.ts';
import { offer } from '../suggest.ts';
import { variablesIn } from '../symbolic/transform.ts';
import { readNumber } from './numbers.ts';
import type { Problem } from './problem.ts';

type Keys = Partial<Record<keyof typeof STUDY_KEYS.simulate, Tree>>;

/** The times of a simulation must differ in more than their last digits. */
const SHORTEST_SHARE = 1e-9;

function checkProblem({ axes, numberEquations, measures }: Problem, at: number): void {
  if (axes.length > 0) {
    const suggestion = 'Only ODEs and DAEs, which have no domain, can be simulated.';
    throw new Fault(at, 'Simulating a PDE is not available in this version.', suggestion);
  }
  if (!variablesIn(numberEquations.map(({ residual }) => residual)).some((v) => v.kind === 'field' && v.rate)) {
    throw new Fault(at, 'No equation has a time derivative, so there is nothing to simulate.', "Write x' or dt(x).");
  }
  const clash = measures.find(({ name }) => name === 't' || name === 'period');
  if (clash) {
    const message = `The results of a simulation use ${quote(clash.name)}, so it cannot name a variable or a measure.`;
    throw new Fault(at, message, 'Rename it.');
  }
}

export function readSimulate(
  evaluator: Evaluator,
  study: Text,
  keys: Keys,
  problem: Problem,
): Omit<SimulateStudy, 'kind' | keyof StudyBase> {
  checkProblem(problem, keys.kind?.at ?? study.at);
  const read = (tree: Tree | undefined, holds: (value: number) => boolean, message: string): number | null => {
    if (!tree) return null;
    const value = readNumber(evaluator, tree);
    if (Number.isFinite(value) && holds(value)) return value;
    throw new Fault(tree.at, message);
  };
  const begin = read(keys.begin, () => true, "'begin' must be finite.") ?? 0;
  const isLater = (time: number): boolean => time - begin > SHORTEST_SHARE * Math.abs(begin);
  const until = read(keys.until, isLater, `'until' must be later than the beginning, t = ${begin}.`);
  if (until === null) throw new Fault(study.at, "A simulation needs 'until'.", "For example: 'until: 100'.");
  const names = problem.measures.map(({ name }) => name);
  const plot = itemsOf(keys.plot).map((item) => {
    const { text, at } = textOf(item, "'plot'");
    if (names.includes(text)) return text;
    throw new Fault(at, `Unknown measure ${quote(text)}.`, offer(text, names, 'measures'));
  });
  const isWithin = (time: number): boolean => time >= begin && time < until;
  const isAffordable = (step: number): boolean => step * LIMITS.timeSteps >= until - begin;
  return {
    begin,
    until,
    step: read(keys.step, isAffordable, `'step' must be positive, and give at most ${LIMITS.timeSteps} steps.`),
    transient: read(keys.transient, isWithin, "'transient' must lie between the beginning and 'until'.") ?? begin,
    kick: read(keys.kick, (size) => size >= 0, "'kick' cannot be negative."),
    plot,
  };
}
