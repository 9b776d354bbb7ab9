import { entriesOf, itemsOf, pairOf, readFlag, recordOf, wordOf, type Vocabulary } from '../document/access.ts';
import { POINT_TYPES, STUDY_KEYS } from '../document/schema.ts';
import type { Entry, Text, Tree } from '../document/tree.ts';
import { Fault, quote, unavailable } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import type { BranchStudy, LocateStudy, Resolution, SpectrumStudy, Study, StudyBase } from '../study-file.ts';
import { checkNotFrequency, type Sections } from './declarations.ts';
import { readGain } from './gain.ts';
import { readMark, readStop } from './marks.ts';
import { readMinimise } from './minimise.ts';
import { parameterIndex, readCount, readNumber } from './numbers.ts';
import { checkOrigins, readOrigin } from './origins.ts';
import type { Problem } from './problem.ts';
import { readPseudospectrum } from './pseudospectrum.ts';
import { readResolution } from './resolution.ts';
import { readSimulate } from './simulate.ts';

const KINDS: Vocabulary<Study['kind']> = {
  singular: 'study kind',
  plural: 'kinds',
  words: ['steady', 'spectrum', 'branch', 'locate', 'pseudospectrum', 'growth', 'resolvent', 'simulate'],
  later: ['curve', 'search', 'orbits', 'connection'],
};
const TYPES: Vocabulary<LocateStudy['type']> = {
  singular: 'point type',
  plural: 'types',
  words: POINT_TYPES,
  later: ['cycle-fold', 'cycle-branch', 'period-doubling', 'torus'],
};
const OF_MATRICES = ['spectrum', 'pseudospectrum', 'growth', 'resolvent'];
const DEFAULT_COUNT = 10;

type Keys<Kind extends Study['kind']> = Partial<Record<keyof (typeof STUDY_KEYS)[Kind], Tree>>;

export function readStudies(evaluator: Evaluator, sections: Sections, problem: Problem): Study[] {
  const entries = entriesOf(sections.studies, "'studies'");
  const names = entries.map(({ key }) => key.text);
  const resolution = readResolution(evaluator, sections.resolution, problem);
  const reader = new StudyReader(evaluator, problem, names, resolution);
  const studies = entries.map((entry) => reader.read(entry));
  checkOrigins(studies, reader.originOffsets);
  return studies;
}

class StudyReader {
  readonly originOffsets = new Map<string, number>();
  private readonly evaluator: Evaluator;
  private readonly problem: Problem;
  private readonly names: readonly string[];
  private readonly fileResolution: Resolution;

  constructor(evaluator: Evaluator, problem: Problem, names: readonly string[], fileResolution: Resolution) {
    this.evaluator = evaluator;
    this.problem = problem;
    this.names = names;
    this.fileResolution = fileResolution;
  }

  read({ key: name, value }: Entry): Study {
    if (name.text.trim() === '') throw new Fault(name.at, 'A study needs a name.');
    if (value.kind === 'text') {
      throw new Fault(
        name.at,
        `Expected the keys of the study ${quote(name.text)}.`,
        "For example: 'base: { kind: steady }'.",
      );
    }
    const stated = entriesOf(value, 'a study').find(({ key }) => key.text === 'kind');
    if (stated === undefined) {
      recordOf(value, 'a study', Object.fromEntries(Object.values(STUDY_KEYS).flatMap(Object.entries)));
      throw new Fault(
        name.at,
        `The study ${quote(name.text)} needs a 'kind'.`,
        `The kinds are ${KINDS.words.join(', ')}.`,
      );
    }
    const kind = wordOf(stated.value, KINDS);
    const what = `a ${kind} study`;
    if (this.problem.matrices && !OF_MATRICES.includes(kind)) {
      throw new Fault(stated.value.at, `A matrix has no ${kind} study.`, `Its kinds are ${OF_MATRICES.join(', ')}.`);
    }
    switch (kind) {
      case 'steady':
        return { kind, ...this.base(name, recordOf(value, what, STUDY_KEYS.steady)) };
      case 'spectrum':
        return this.spectrum(name, recordOf(value, what, STUDY_KEYS.spectrum));
      case 'branch':
        return this.branch(name, recordOf(value, what, STUDY_KEYS.branch));
      case 'locate':
        return this.locate(name, recordOf(value, what, STUDY_KEYS.locate));
      case 'simulate': {
        const keys = recordOf(value, what, STUDY_KEYS.simulate, ['modes']);
        return { kind, ...this.base(name, keys), ...readSimulate(this.evaluator, name, keys, this.problem) };
      }
      case 'pseudospectrum': {
        const keys = recordOf(value, what, STUDY_KEYS.pseudospectrum);
        return { kind, ...this.base(name, keys), ...readPseudospectrum(this.evaluator, keys, this.problem) };
      }
      case 'growth':
      case 'resolvent': {
        const keys =
          kind === 'growth' ? recordOf(value, what, STUDY_KEYS.growth) : recordOf(value, what, STUDY_KEYS.resolvent);
        return { kind, ...this.base(name, keys), ...readGain(this.evaluator, { kind, name }, keys, this.problem) };
      }
    }
  }

  private base({ text: name }: Text, keys: Keys<'steady'>): StudyBase {
    if (keys.from) this.originOffsets.set(name, keys.from.at);
    const set = entriesOf(keys.set, "'set'").map(({ key, value }) => ({
      parameter: this.parameter(key),
      value: this.number(value),
    }));
    let runs = 1;
    const sweep = entriesOf(keys.sweep, "'sweep'").map(({ key, value }) => {
      const parameter = this.parameter(key);
      if (set.some((given) => given.parameter === parameter)) {
        throw new Fault(key.at, `${quote(key.text)} is both set and swept.`, "Remove it from 'set'.");
      }
      runs *= itemsOf(value).length;
      if (runs === 0) throw new Fault(value.at, 'A sweep needs at least one value.');
      if (runs > LIMITS.sweepRuns)
        throw new Fault(key.at, `The sweep has more than the limit of ${LIMITS.sweepRuns} runs.`);
      return { parameter, values: itemsOf(value).map((item) => this.number(item)) };
    });
    const from = keys.from ? readOrigin(keys.from, this.names) : null;
    const resolution = keys.resolution && readResolution(this.evaluator, keys.resolution, this.problem);
    return { name, set, from, resolution: resolution ?? this.fileResolution, sweep };
  }

  private spectrum(name: Text, keys: Keys<'spectrum'>): SpectrumStudy {
    const count = keys.count ? readCount(this.evaluator, keys.count, "'count'", LIMITS.eigenvalues) : DEFAULT_COUNT;
    const parts = keys.near?.kind === 'list' ? pairOf(keys.near, '[re, im]') : itemsOf(keys.near);
    const [re, im = 0] = parts.map((part) => this.number(part));
    return { kind: 'spectrum', ...this.base(name, keys), count, near: keys.near ? { re, im } : null };
  }

  private branch(name: Text, keys: Keys<'branch'>): BranchStudy {
    if (keys.switch && this.number(keys.switch) !== 0) throw unavailable(keys.switch.at, 'Switching branches');
    const ranges = keys.vary?.kind === 'mapping' ? entriesOf(keys.vary, "'vary'") : [];
    if (ranges.length !== 1) {
      const at = ranges.at(1)?.key.at ?? keys.vary?.at ?? name.at;
      throw new Fault(
        at,
        "A branch needs 'vary' with one parameter and its range.",
        `Write 'vary: { ${this.example()}: [low, high] }'.`,
      );
    }
    const [{ key, value }] = ranges;
    const parameter = this.varied(key);
    const [low, high] = pairOf(value, '[low, high]').map((end) => this.number(end));
    if (low >= high) {
      throw new Fault(
        value.at,
        'The range must run from low to high.',
        'A branch goes both ways from the current value.',
      );
    }
    return {
      kind: 'branch',
      ...this.base(name, keys),
      vary: { parameter, low, high },
      marks: itemsOf(keys.mark).map((item) => readMark(this.evaluator, item)),
      stops: itemsOf(keys.stop).map((item) => readStop(this.evaluator, item)),
      maxSteps: keys.maxSteps ? readCount(this.evaluator, keys.maxSteps, "'maxSteps'", LIMITS.steps) : null,
      stability: keys.stability ? readFlag(keys.stability) : true,
    };
  }

  private locate(name: Text, keys: Keys<'locate'>): LocateStudy {
    if (keys.type === undefined) {
      throw new Fault(name.at, "A locate study needs a 'type'.", `The types are ${POINT_TYPES.join(', ')}.`);
    }
    const type = wordOf(keys.type, TYPES);
    if (keys.vary?.kind !== 'text') {
      const message = "A locate study needs 'vary' with the name of one parameter.";
      throw new Fault(keys.vary?.at ?? name.at, message, `Write 'vary: ${this.example()}'.`);
    }
    const frequency = keys.frequency ? this.frequency(keys.frequency, type) : null;
    const study = { ...this.base(name, keys), type, vary: this.varied(keys.vary), frequency };
    return { kind: 'locate', ...study, minimise: readMinimise(this.evaluator, keys.minimise, this.problem, study) };
  }

  private frequency(tree: Tree, type: LocateStudy['type']): number {
    if (type !== 'hopf') throw new Fault(tree.at, 'Only a Hopf point has a frequency.');
    const frequency = this.number(tree);
    if (frequency <= 0) throw new Fault(tree.at, 'The frequency must be positive.');
    return frequency;
  }

  private number(tree: Tree): number {
    return readNumber(this.evaluator, tree);
  }

  private parameter({ text, at }: Text): number {
    return parameterIndex(this.problem.parameters, text, at);
  }

  private varied(name: Text): number {
    const parameter = this.parameter(name);
    checkNotFrequency(name, 'a parameter that is varied');
    return parameter;
  }

  private example(): string {
    return this.problem.parameters.at(0)?.name ?? 'Re';
  }
}
