import type { Expr } from '../language/symbolic/expr.ts';
import type { LinearMap } from '../linalg/bordered.ts';
import { complexMatrix, inUnits, mapOf, summandsOf, turnedComponents } from '../linalg/complex-matrix.ts';
import type { ComplexMatrix } from '../linalg/complex-matrix.ts';
import { complex, type Complex } from '../linalg/complex.ts';
import { factorDecoupled } from '../linalg/decoupled.ts';
import type { ElementMatrix, Entries, MatrixPart, Pattern } from '../linalg/element-matrix.ts';
import type { Factors } from '../linalg/solver.ts';
import { join, scaled } from '../linalg/vector.ts';
import type { Assembler, MatrixKind } from './assembler.ts';
import { partsOf, stacked } from './disturbances.ts';
import { evolving, gramTerms } from './energy.ts';
import { Form } from './form.ts';
import { NUMBER } from './space.ts';
import type { Direction, Disturbances, Energy, Pencil, Point, System } from './system.ts';
import { inFields } from './units.ts';
import { baseTerms, waveForms, type WaveForms } from './wave-forms.ts';

const heldPatterns = new WeakMap<Pattern, Pattern>();

function withOnes({ rows, columns, values }: Entries, diagonal: ArrayLike<number>): Entries {
  const ones = new Float64Array(diagonal.length).fill(1);
  const [allRows, allColumns] = [rows, columns].map((indices) => new Int32Array(join(indices, diagonal)));
  return { rows: allRows, columns: allColumns, values: join(values, ones) };
}

/** The disturbances of a PDE: the linearisation of its base state, plus what the wavenumbers add. */
export class FieldDisturbances implements Disturbances {
  readonly jacobian: LinearMap;
  readonly mass: LinearMap;
  readonly factor: (shift: Complex) => Factors;
  readonly pencil: Pencil;
  private readonly system: System;
  private readonly assembler: Assembler;
  private readonly at: Point;
  /** The unknowns of the numbers that a wave leaves undisturbed. */
  private readonly held: readonly number[];
  private readonly pattern: Pattern;
  private readonly matrices: readonly [ComplexMatrix, ComplexMatrix];

  constructor(system: System, assembler: Assembler, at: Point) {
    const { space, sampler } = assembler;
    this.system = system;
    this.assembler = assembler;
    this.at = at;
    this.held = system.isWave(at.p) ? space.offsets.filter((_, c) => space.families[c] === NUMBER) : [];
    this.pattern = sampler.pattern;
    if (this.held.length > 0) {
      const replaced = (): Uint8Array => sampler.pattern.replacedRows.map((flag, i) => flag | +this.held.includes(i));
      this.pattern = heldPatterns.get(sampler.pattern) ?? space.pattern(replaced());
      heldPatterns.set(sampler.pattern, this.pattern);
    }
    this.matrices = [this.matrix('jacobian'), this.matrix('mass')];
    const operator = inFields(this.reduced([]).pencil);
    ({ jacobian: this.jacobian, mass: this.mass, factor: this.factor, pencil: this.pencil } = operator);
  }

  normed(density: Expr | null): { pencil: Pencil; energy: Energy } {
    const { assembler, at, system } = this;
    const { formulation, space } = assembler;
    const free = evolving(system, this.mass);
    for (const row of assembler.valueRows.fixed({ at })) free[row] = 0;
    const terms = gramTerms(space, free, density);
    const plain = new Form(formulation.layout, baseTerms(formulation, terms, null)).matrix([], 'jacobian');
    const none = { rows: new Int32Array(), columns: new Int32Array(), values: new Float64Array() };
    const whole = this.withWaves(
      { pattern: this.pattern, parts: assembler.parts(plain, null, { at }), entries: none },
      [{ place: null, forms: waveForms(formulation, terms, null) }],
      'jacobian',
    );
    const { pencil, others } = this.reduced([whole]);
    const withIdentityIn = (replaced: Uint8Array): ComplexMatrix => {
      const [{ re, im }] = others;
      const [pattern, rows] = [space.pattern(replaced), [...replaced.keys()].filter((i) => replaced[i])];
      return { re: { ...re, pattern, entries: withOnes(none, rows) }, im: im && { ...im, pattern } };
    };
    const factor = (): Factors =>
      factorDecoupled(system.algebra, summandsOf(withIdentityIn(free.map((flag) => 1 - flag)), complex(1)));
    return {
      pencil,
      energy: { gram: mapOf(system.algebra, withIdentityIn(new Uint8Array(space.size))), free, factor },
    };
  }

  change(v: Float64Array, rate: Float64Array, direction: Direction): Float64Array {
    const { assembler, at } = this;
    const parts = this.byPart(v, rate).map(({ own, factors }) => {
      const added = new Float64Array(assembler.space.size);
      for (const { place, forms } of assembler.formulation.waves) {
        forms.forEach((form, k) => {
          const inputs = { at, directions: [factors[k], direction] };
          assembler.sampler.integrate(form.vector(inputs.directions), assembler.regions.over(place), inputs, added);
        });
      }
      const total = assembler.vector({ at, directions: [own, direction] });
      const { replacedRows } = this.pattern;
      for (let i = 0; i < total.length; i++) if (!replacedRows[i]) total[i] += added[i];
      for (const row of this.held) total[row] = 0;
      return total;
    });
    return join(...parts);
  }

  coupling(v: Float64Array, rate: Float64Array): LinearMap {
    const { assembler, at, pattern, system } = this;
    const maps = this.byPart(v, rate).map(({ own, factors }) => {
      const plain = assembler.matrix({ at, directions: [own] }, 'jacobian');
      const added = assembler.formulation.waves.flatMap(({ place, forms }) =>
        forms.flatMap((form, k) =>
          assembler.parts(form.matrix([factors[k]], 'jacobian'), place, { at, directions: [factors[k]] }),
        ),
      );
      return mapOf(system.algebra, complexMatrix({ ...plain, pattern, parts: [...plain.parts, ...added] }, []));
    });
    return stacked(maps, system.size);
  }

  /** For the real and then the imaginary part of (A + iB)v: that part of v, and what A and B act on. */
  private byPart(v: Float64Array, rate: Float64Array): { own: Direction; factors: Direction[] }[] {
    const [kept, keptRate] = [v, rate].map((vector) => {
      const copy = vector.slice();
      for (const i of this.held) copy[i] = copy[this.system.size + i] = 0;
      return copy;
    });
    const [re, im] = partsOf(kept, keptRate);
    const [, negative] = partsOf(scaled(-1, kept), scaled(-1, keptRate));
    return [
      { own: re, factors: [re, negative] },
      { own: im, factors: [im, re] },
    ];
  }

  /** The row of a number that is held says that it is zero. */
  private matrix(kind: MatrixKind): ComplexMatrix {
    const { assembler, at } = this;
    const { re, im } = this.withWaves(assembler.matrix({ at }, kind), assembler.formulation.waves, kind);
    return { re: kind === 'jacobian' ? { ...re, entries: withOnes(re.entries, this.held) } : re, im };
  }

  private withWaves(
    plain: ElementMatrix,
    waves: readonly { place: string | null; forms: WaveForms }[],
    kind: MatrixKind,
  ): ComplexMatrix {
    const { assembler, at, held, pattern } = this;
    const [re, im] = [0, 1].map((k) =>
      waves.flatMap(({ place, forms }) => assembler.parts(forms[k].operator(kind), place, { at })),
    );
    const isDisturbed = (c: number): boolean => held.length === 0 || assembler.space.families[c] !== NUMBER;
    const parts = plain.parts.map(({ patches, terms }): MatrixPart => ({
      patches,
      terms: terms.filter(({ test, trial }) => isDisturbed(test.component) && isDisturbed(trial.component)),
    }));
    const { rows, columns, values } = plain.entries;
    const entries = { rows, columns, values: values.map((value, k) => (held.includes(columns[k]) ? 0 : value)) };
    return complexMatrix({ pattern, parts: [...parts, ...re], entries }, im);
  }

  /** J, M and other matrices in the units that make the most of them real. */
  private reduced(further: readonly ComplexMatrix[]): { pencil: Pencil; others: ComplexMatrix[] } {
    const { offsets } = this.assembler.space;
    const given = [...this.matrices, ...further];
    const turned = turnedComponents(this.pattern, given);
    const all = given.map((matrix) => inUnits(matrix, turned));
    const [jacobian, mass, ...others] = all;
    const pencil = {
      ...this.assembler.linearisation(this.at, jacobian, () => mass),
      complex: all.some(({ im }) => im !== null),
      ...(turned.size > 0 && { turned: [...turned].map((c) => ({ start: offsets[c], end: offsets[c + 1] })) }),
    };
    return { pencil, others };
  }
}
