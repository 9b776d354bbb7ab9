import { describe, expect, it } from 'vitest';
import { newton } from '../../core/continuation/newton.ts';
import { steadyProblem } from '../../core/continuation/problem.ts';
import { createSystem, systemOn } from '../../core/discretise/create-system.ts';
import { initialMesh } from '../../core/discretise/initial-mesh.ts';
import { readStudyFile } from '../../core/language/read.ts';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';
import { largest, plus, unitVector } from '../../core/linalg/vector.ts';
import { BoxMesh } from '../../core/mesh/box-mesh.ts';
import { estimate } from '../../core/studies/accuracy/estimate.ts';
import { readingsOf } from '../../core/studies/accuracy/readings.ts';
import { NAVIER_STOKES, scalar, SQUARE } from '../studies/models.ts';
import { turnedMesh } from './turned-mesh.ts';

const algebra = createAlgebra({ threads: 1 });
const p = Float64Array.of(20);
const uneven = new BoxMesh({
  axes: [
    { name: 'x', breaks: [0, 0.2, 0.7, 1], orders: [4, 6, 5] },
    { name: 'y', breaks: [0, 0.5, 0.9, 1], orders: [5, 3, 4] },
  ],
});
const cavity = (lid) =>
  `parameters: { Re: 20 }\n${SQUARE}${NAVIER_STOKES}\nboundaries: { ymax: "u = [${lid}, 0]", others: u = 0 }`;

describe('discretisation', () => {
  it('gives the same values and error bars however the elements are turned', () => {
    const { model } = readStudyFile(`${cavity('sin(pi * x)^2')}
measures: { drag: "integral(dn(u.x), ymax)", psi: min(stream(u)), p0: "at(p + lap(u.y), [0.3, 0.6])" }`);
    const [plain, turned] = [uneven, turnedMesh(uneven)].map((mesh) => {
      const problem = steadyProblem(systemOn(model, mesh, p, algebra), p);
      const { z } = newton(problem, problem.system.start(p), { tolerance: 1e-12, factorisations: 8, damped: true });
      return estimate({ problem, z }, (solution) => readingsOf(model, solution), false).values;
    });
    plain.forEach(({ value, error }, k) => {
      expect(turned[k].value / value).toBeCloseTo(1, 8);
      expect(turned[k].error / error).toBeCloseTo(1, 3);
    });
  });

  it('is the five-point scheme at order 1', () => {
    const { model } = readStudyFile(scalar(SQUARE, 'a: 20', 'dt(u) = lap(u) + a * u'));
    const system = createSystem(model, p, { order: 1, elements: [8, 8] }, algebra);
    const { jacobian, mass } = system.linearise({ x: system.start(p), p });
    const inner = mass.apply(new Float64Array(system.size).fill(1)).findLastIndex((entry) => entry > 0);
    const row = (map) =>
      [...map.apply(unitVector(system.size, inner), true)].map((entry) => +entry.toFixed(12)).filter(Boolean);
    expect(row(mass)).toEqual([1 / 64]);
    expect(row(jacobian).sort()).toEqual([-4 + 20 / 64, 1, 1, 1, 1]);
  });

  it('transfers a polynomial exactly between unrelated meshes', () => {
    const { model } = readStudyFile(`${cavity(1)}\nstart: { u: "[x^3 * y, y^2 - x]", p: x * y }`);
    const first = createSystem(model, p, { order: 3, elements: [2, 5] }, algebra);
    const second = first.grid.on(uneven);
    expect(largest(plus(second.grid.transfer(first.start(p), first.grid), -1, second.start(p)))).toBeLessThan(1e-13);
  });

  it('grades toward a jump in boundary values, and nowhere else', () => {
    const smallest = (lid) =>
      initialMesh(readStudyFile(cavity(lid)).model, p, {}).plan.axes.flatMap(({ breaks }) => [
        breaks[1],
        1 - breaks.at(-2),
      ]);
    expect(smallest('1').map((width) => width < 0.05)).toEqual([true, true, false, true]);
    expect(smallest('sin(pi * x)')).toEqual([0.25, 0.25, 0.25, 0.25]);
  });
});
