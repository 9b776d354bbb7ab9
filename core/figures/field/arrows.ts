import type { Streamlines } from '../../studies/views/types.ts';
import { interpolate, locateLattice } from './lattice.ts';
import type { Triangulation } from './ranges.ts';
import { amplitude, atPhase, type Component } from './scalars.ts';
import type { Box, Point } from './viewport.ts';

export interface Arrow {
  /** Its middle. */
  readonly point: Point;
  readonly vector: Point;
}

/** A vector field at evenly spaced points. */
export interface ArrowField {
  readonly points: readonly Point[];
  readonly components: readonly [Component, Component];
  readonly spacing: number;
  /** The speed of an arrow of full length. The fastest twentieth is cut, so that a thin jet does not dwarf the rest. */
  readonly speed: number;
}

export function arrowField(
  mesh: Triangulation,
  [alongX, alongY]: readonly [Component, Component],
  [x, y]: Box,
  spacing: number,
): ArrowField {
  const columns = Math.max(Math.floor((x.high - x.low) / spacing), 1);
  const rows = Math.max(Math.floor((y.high - y.low) / spacing), 1);
  const origin: Point = [(x.low + x.high - (columns - 1) * spacing) / 2, (y.low + y.high - (rows - 1) * spacing) / 2];
  const located = locateLattice(mesh, { origin, spacing, columns, rows });
  const pick = (values: Float32Array): Float32Array => Float32Array.from(located, (at) => interpolate(at, values));
  const resample = ({ name, values, imaginary }: Component): Component => ({
    name,
    values: pick(values),
    imaginary: imaginary && pick(imaginary),
  });
  const components = [resample(alongX), resample(alongY)] as const;
  const speeds = amplitude(components).filter(Number.isFinite).sort();
  const speed = speeds[Math.floor(0.95 * speeds.length)] || (speeds.at(-1) ?? 0);
  return { points: located.map((at) => at.point), components, spacing, speed };
}

/** In the units of the axes; none is longer than 0.9 spacings. */
export function arrowsAt({ points, components, spacing, speed }: ArrowField, phase: number): Arrow[] {
  const [u, v] = components.map((component) => atPhase(component, phase));
  return points.flatMap((point, i): Arrow[] => {
    const length = Math.hypot(u[i], v[i]);
    const scale = (0.9 * spacing) / Math.max(length, speed);
    return length > 0 && length < Infinity ? [{ point, vector: [scale * u[i], scale * v[i]] }] : [];
  });
}

export function totalLength({ positions, starts }: Streamlines): number {
  let total = 0;
  for (let line = 0; line + 1 < starts.length; line++) {
    for (let i = 2 * starts[line]; i + 2 < 2 * starts[line + 1]; i += 2)
      total += Math.hypot(positions[i + 2] - positions[i], positions[i + 3] - positions[i + 1]);
  }
  return total;
}

/** Unit vectors along each line, `spacing` apart; a short line has one in its middle, and a stub has none. */
export function directionMarks({ positions, starts }: Streamlines, spacing: number): Arrow[] {
  const marks: Arrow[] = [];
  const stepAt = (i: number): Point => [
    positions[2 * i + 2] - positions[2 * i],
    positions[2 * i + 3] - positions[2 * i + 1],
  ];
  for (let line = 0; line + 1 < starts.length; line++) {
    const lengths: number[] = [];
    for (let i = starts[line]; i + 1 < starts[line + 1]; i++) lengths.push(Math.hypot(...stepAt(i)));
    const total = lengths.reduce((sum, length) => sum + length, 0);
    if (!(total > spacing / 6 && total < Infinity)) continue;
    const gap = total / Math.max(Math.round(total / spacing), 1);
    let ahead = gap / 2;
    lengths.forEach((length, index) => {
      const i = starts[line] + index;
      for (; ahead < length; ahead += gap) {
        const [dx, dy] = stepAt(i).map((part) => part / length);
        marks.push({ point: [positions[2 * i] + ahead * dx, positions[2 * i + 1] + ahead * dy], vector: [dx, dy] });
      }
      ahead -= length;
    });
  }
  return marks;
}
