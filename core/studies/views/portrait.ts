import type { Motion } from '../../discretise/motion/motion.ts';
import type { Point, System } from '../../discretise/system.ts';
import { begin, Integrator } from '../../dynamics/integrator.ts';
import { stateAt } from '../../dynamics/segment.ts';
import { complex } from '../../linalg/complex.ts';
import { isFiniteVector, scaled } from '../../linalg/vector.ts';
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
const NEAREST = 0.01;
/** The longest straight piece of a path, in units or, close to the state, as a share of the distance from it. */
const CHORD = 0.08;
const TOLERANCE = 1e-4;
const MOST_STEPS = 300;
const MOST_PIECES = 200;
const MOST_POINTS = 1200;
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
  const { slowest } = system.linearise(at).timeScales();
  const lines = starts.map((start) => {
    const motion = system.motion?.(at.p, 0);
    return (motion ? trajectory(motion, at.x, start, { units, slowest }) : []).map((x): [number, number] => [
      x[i],
      x[j],
    ]);
  });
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

/** From the start until the path leaves the picture, reaches the state, or has been drawn for long enough. */
function trajectory(
  motion: Motion,
  state: Float64Array,
  start: Float64Array,
  { units, slowest }: { readonly units: Float64Array; readonly slowest: number },
): Float64Array[] {
  const distance = (a: Float64Array, b: Float64Array): number =>
    a.reduce((most, value, k) => Math.max(most, Math.abs(value - b[k]) / units[k]), 0);
  const settings = { tolerance: TOLERANCE, stages: 3, longestStep: 1e6 / slowest, lag: 1e-9 / slowest };
  const first = begin(motion, 0, start, settings);
  if (typeof first === 'string') return [];
  using integrator = new Integrator(motion, settings, { ...first, floors: scaled(NEAREST, units), h: 1e-3 / slowest });
  const path = [first.x];
  for (let count = 0; count < MOST_STEPS; count++) {
    const segment = integrator.step(Infinity);
    if (typeof segment === 'string') break;
    const chord = distance(segment.x, integrator.position.x);
    const pieces = Math.min(MOST_PIECES, Math.ceil(chord / (CHORD * Math.min(1, distance(segment.x, state)))));
    for (let k = 1; k <= pieces; k++) {
      path.push(stateAt(segment, segment.t + ((segment.end - segment.t) * k) / pieces));
      const away = distance(path[path.length - 1], state);
      if (away > FARTHEST || away < NEAREST || path.length > MOST_POINTS) return path;
    }
  }
  return path;
}
