import type { Point, System } from '../../discretise/system.ts';
import { complex } from '../../linalg/complex.ts';
import { isFiniteVector, plus, scaled } from '../../linalg/vector.ts';
import { packLines } from './streamlines.ts';
import type { Portrait } from './types.ts';

/** Trajectories start on rings around the state, of these radii and with so many starts. */
const RINGS = [
  { radius: 1, starts: 10 },
  { radius: 0.04, starts: 2 },
];
/** The unit of each variable is this share of its value, or 1 where that is zero. */
const WINDOW = 0.4;
const FARTHEST = 5;
const TOLERANCE = 3e-3;
const MOST_STEPS = 1200;
/** On each side of the state. */
const GRAPH_POINTS = 300;
/** A step so short that M alone counts in J − M/h. */
const INSTANT = 1e-30;

/** A sketch of the flow near a steady state of an ODE; the other variables start at their steady values. */
export function portraitOf(system: System, at: Point, variables: readonly [string, string]): Portrait {
  const [i, j] = variables.map((name) => system.blocks.find((block) => block.name === name)?.start ?? -1);
  if (i < 0 || j < 0) throw new Error(`The model has no variable "${variables[i < 0 ? 0 : 1]}".`);
  const top = Math.max(...at.x.map(Math.abs));
  const units = at.x.map((value) => (Math.abs(value) > 1e-9 * top && top > 1e-14 ? WINDOW * Math.abs(value) : 1));
  if (system.size === 1) return { ...packLines(rateGraph(system, at, units[0])), variables, state: [at.x[0], 0] };
  const starts = RINGS.flatMap(({ radius, starts: count }) =>
    Array.from({ length: system.evolves ? count : 0 }, (_, k) => {
      const angle = (2 * Math.PI * (k + 0.3)) / count;
      const x = at.x.slice();
      x[i] += radius * units[i] * Math.cos(angle);
      x[j] += radius * units[j] * Math.sin(angle);
      return x;
    }),
  );
  const lines = starts.map((start) => trajectory(system, at, start, units).map((x): [number, number] => [x[i], x[j]]));
  return { ...packLines(lines.filter((line) => line.length > 1)), variables, state: [at.x[i], at.x[j]] };
}

/** dx/dt = F/M against x, in pieces of one sign that each run with the flow. */
function rateGraph(system: System, { x: [state], p }: Point, unit: number): [number, number][][] {
  const pieces: [number, number][][] = [];
  for (let k = -GRAPH_POINTS; k <= GRAPH_POINTS && system.evolves; k++) {
    const at = { x: Float64Array.of(state + (1.2 * FARTHEST * unit * (k + 0.5)) / GRAPH_POINTS), p };
    if (!isFiniteVector(system.residual(at))) continue;
    using factors = system.linearise(at).factor(complex(1 / INSTANT));
    const rate = -factors.solve(system.residual(at))[0] / INSTANT;
    if (Math.sign(rate) !== Math.sign(pieces.at(-1)?.[0][1] ?? NaN)) pieces.push([]);
    pieces[pieces.length - 1].push([at.x[0], rate]);
  }
  return pieces.map((piece) => (piece[0][1] < 0 ? piece.reverse() : piece));
}

/** Linearly implicit Euler steps, extrapolated to second order, so that stiff and algebraic equations do no harm. */
function trajectory(system: System, { x: state, p }: Point, start: Float64Array, units: Float64Array): Float64Array[] {
  const distance = (a: Float64Array, b: Float64Array): number =>
    Math.max(...a.map((value, k) => Math.abs(value - b[k]) / units[k]));
  const euler = (x: Float64Array, h: number): Float64Array => {
    using factors = system.linearise({ x, p }).factor(complex(1 / h));
    return plus(x, -1, factors.solve(system.residual({ x, p })));
  };
  let h = 1e-9 / system.linearise({ x: state, p }).timeScales().slowest;
  // The shortest of steps puts the start on the algebraic constraints.
  let x = euler(euler(euler(start, h), h), h);
  const path = isFiniteVector(x) ? [x] : [];
  for (let count = 0; count < MOST_STEPS && path.length > 0; count++) {
    const [whole, halves] = [euler(x, h), euler(euler(x, h / 2), h / 2)];
    const excess = Math.max(
      distance(whole, halves) / (TOLERANCE * Math.min(1, distance(x, state))),
      (distance(x, halves) / 0.08) ** 2,
    );
    h *= Math.max(0.2, Math.min(5, 0.9 / Math.sqrt(excess))) || 0.2;
    if (!(excess <= 1)) continue;
    x = plus(scaled(2, halves), -1, whole);
    path.push(x);
    const away = distance(x, state);
    if (away > FARTHEST || away < 0.01) break;
  }
  return path;
}
