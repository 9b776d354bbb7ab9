import { entriesOf, pairOf } from '../document/access.ts';
import type { Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import type { LocateStudy, WavenumberRange } from '../study-file.ts';
import { wavenumberParameters } from '../waves.ts';
import { checkNotFrequency } from './declarations.ts';
import { parameterIndex, readNumber } from './numbers.ts';
import type { Problem } from './problem.ts';

export function readMinimise(
  evaluator: Evaluator,
  tree: Tree | undefined,
  problem: Problem,
  study: Pick<LocateStudy, 'type' | 'vary' | 'sweep' | 'frequency'>,
): WavenumberRange[] {
  if (!tree) return [];
  const known = wavenumberParameters(problem);
  const names = known.map(({ parameter }) => problem.parameters[parameter].name);
  const example =
    names.length > 0
      ? `Write 'minimise: { ${names[0]}: [low, high] }'.`
      : "Make a parameter the wavenumber of a direction, as in 'homogeneous: { z: beta }' under 'domain'.";
  const entries = tree.kind === 'mapping' ? entriesOf(tree, "'minimise'") : [];
  if (entries.length === 0) throw new Fault(tree.at, "'minimise' needs a wavenumber with its range.", example);
  if (study.type === 'fold') throw new Fault(tree.at, 'A fold belongs to the base state, so no wavenumber changes it.');
  if (study.frequency !== null) {
    throw new Fault(tree.at, "'minimise' looks at every frequency, so it takes no hint.", "Remove 'frequency'.");
  }
  const ranges: WavenumberRange[] = [];
  for (const { key, value } of entries) {
    const parameter = parameterIndex(problem.parameters, key.text, key.at);
    const isWhole = known.find((own) => own.parameter === parameter)?.isWhole;
    if (isWhole === undefined) throw new Fault(key.at, `No wavenumber depends on ${quote(key.text)}.`, example);
    checkNotFrequency(key, 'a parameter that is varied');
    if (parameter === study.vary || [...study.sweep, ...ranges].some((own) => own.parameter === parameter)) {
      throw new Fault(key.at, `${quote(key.text)} is already varied or swept in this study.`);
    }
    const ends = pairOf(value, '[low, high]').map((end) => readNumber(evaluator, end));
    if (ends[0] >= ends[1]) throw new Fault(value.at, 'The range must run from low to high.');
    const [low, high] = isWhole ? [Math.ceil(ends[0]) || 0, Math.floor(ends[1])] : ends;
    if (isWhole && !(high >= low && high - low < LIMITS.wholeWavenumbers)) {
      throw new Fault(value.at, `The range must hold from 1 to ${LIMITS.wholeWavenumbers} whole numbers.`);
    }
    if (ranges.some((other) => other.isWhole === isWhole)) {
      throw new Fault(
        key.at,
        "'minimise' takes one whole and one continuous wavenumber at most.",
        "Use 'sweep' for the other.",
      );
    }
    ranges.push({ parameter, low, high, isWhole });
  }
  return ranges;
}
