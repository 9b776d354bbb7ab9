import { interpolantOf, type Interpolant } from './interpolant.ts';
import type { FieldView, Streamlines } from './types.ts';

type Place = readonly [number, number];

/** Lines start this share of the picture's mean side apart, and end when they come half as near. */
const SPACING = 1 / 26;
const STEPS_PER_SPACING = 6;
const MOST_STEPS = 3000;
/** Below this share of the top speed, the direction is noise. */
const STILL = 1e-7;

export function packLines(lines: readonly (readonly Place[])[]): Streamlines {
  const starts = [0];
  for (const line of lines) starts.push(starts[starts.length - 1] + line.length);
  return { positions: new Float32Array(lines.flat(2)), starts: new Uint32Array(starts) };
}

/** Evenly spaced streamlines of the view's vector, after Jobard and Lefer. */
export function streamlinesOf(view: FieldView): Streamlines {
  const [width, height] = view.axes.map(({ low, high }) => high - low);
  const [u, v] = view.axes.map(({ component }) => view.components[component].values);
  const top = u.reduce((most, _, i) => Math.max(most, Math.abs(u[i]) + Math.abs(v[i])), 0);
  const spacing = Math.min(
    SPACING * Math.sqrt(width * height),
    Math.max(Math.min(width, height) / 14, Math.max(width, height) / 400),
  );
  const tracer = new LineTracer(interpolantOf(view, u, v), spacing, STILL * top);
  const seeds: Place[] = [];
  for (let y = spacing / 4; y < height; y += spacing / 2) {
    for (let x = spacing / 4; x < width; x += spacing / 2) seeds.push([view.axes[0].low + x, view.axes[1].low + y]);
  }
  // Where the flow is fast the lines crowd, so those that start there stay whole.
  const ranked = seeds.map((seed) => ({ seed, speed: tracer.speedAt(seed) })).sort((a, b) => b.speed - a.speed);
  return packLines(ranked.map(({ seed }) => tracer.lineThrough(seed)).filter((line) => line.length > 0));
}

class LineTracer {
  private readonly field: Interpolant;
  private readonly spacing: number;
  private readonly still: number;
  private readonly cells: Map<number, Place[]> = new Map();

  constructor(field: Interpolant, spacing: number, still: number) {
    this.field = field;
    this.spacing = spacing;
    this.still = still;
  }

  speedAt(place: Place): number {
    return Math.hypot(...(this.field(...place) ?? [0]));
  }

  /** Empty if the seed is too near another line. */
  lineThrough(seed: Place): Place[] {
    if (this.isNear(seed, 0.9 * this.spacing)) return [];
    const forward = this.follow(seed, 1);
    const line = forward.at(-1) === seed ? [seed, ...forward] : [...this.follow(seed, -1).reverse(), seed, ...forward];
    if (line.length < 2 * STEPS_PER_SPACING) return [];
    for (const place of line) {
      const cell = this.cells.get(this.cellOf(place, 0, 0));
      if (cell) cell.push(place);
      else this.cells.set(this.cellOf(place, 0, 0), [place]);
    }
    return line;
  }

  /** Classical Runge–Kutta steps of one length. A closed line ends with its seed, and a spiral where its turns crowd. */
  private follow(seed: Place, sense: number): Place[] {
    const h = (sense * this.spacing) / STEPS_PER_SPACING;
    const line: Place[] = [];
    for (let place: Place | null = seed; line.length < MOST_STEPS;) {
      place = this.step(place, h);
      if (!place || this.isNear(place, 0.3 * this.spacing)) break;
      const [x, y] = place;
      const isBy = (other: Place, reach: number): boolean => (x - other[0]) ** 2 + (y - other[1]) ** 2 < reach ** 2;
      if (line.length > 8 && isBy(seed, 0.8 * h)) return [...line, seed];
      if (line.length % 3 === 0 && line.some((other, k) => k > 4 && k < line.length - 12 && isBy(other, 1.2 * h)))
        break;
      line.push(place);
    }
    // The stages of a step may lie in the domain and its end in a wall.
    return line.length > 0 && !this.field(...line[line.length - 1]) ? line.slice(0, -1) : line;
  }

  private step([x, y]: Place, h: number): Place | null {
    const slopes: Place[] = [];
    for (const share of [0, 0.5, 0.5, 1]) {
      const [dx, dy] = slopes.at(-1) ?? [0, 0];
      const vector = this.field(x + share * h * dx, y + share * h * dy);
      const speed = vector ? Math.hypot(vector[0], vector[1]) : 0;
      if (!vector || !(speed > this.still)) return null;
      slopes.push([vector[0] / speed, vector[1] / speed]);
    }
    const [dx, dy] = [0, 1].map((d) => (slopes[0][d] + 2 * slopes[1][d] + 2 * slopes[2][d] + slopes[3][d]) / 6);
    // The slopes disagree at a point of rest.
    return Math.hypot(dx, dy) < 0.7 ? null : [x + h * dx, y + h * dy];
  }

  private cellOf([x, y]: Place, right: number, up: number): number {
    return (Math.floor(x / this.spacing) + right) * 4096 + Math.floor(y / this.spacing) + up;
  }

  private isNear(place: Place, reach: number): boolean {
    for (let k = 0; k < 9; k++) {
      const cell = this.cells.get(this.cellOf(place, (k % 3) - 1, Math.floor(k / 3) - 1));
      if (cell?.some(([x, y]) => (x - place[0]) ** 2 + (y - place[1]) ** 2 < reach ** 2)) return true;
    }
    return false;
  }
}
