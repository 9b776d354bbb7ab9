import type { XY } from '../shape.ts';
import { apart, centreOf, cross, gapTo, inner, leftOf, minus, radiusOf, step, tangentOn, type Edge } from './edges.ts';

/** An arc that turns by less has its centre too far off to be of use. */
const STRAIGHT = 1e-7;

/** Where two edges cross or touch. Edges that run along each other have no such point. */
export function crossingsOf(a: Edge, b: Edge, tolerance: number): XY[] {
  const [flatter, rounder] = Math.abs(a.sweep) <= Math.abs(b.sweep) ? [a, b] : [b, a];
  const meet =
    Math.abs(rounder.sweep) < STRAIGHT ? lineAndLine : Math.abs(flatter.sweep) < STRAIGHT ? lineAndCircle : twoCircles;
  return meet(flatter, rounder, tolerance).filter((point) => Math.max(gapTo(a, point), gapTo(b, point)) <= tolerance);
}

function lineAndLine(a: Edge, b: Edge, tolerance: number): XY[] {
  const [start, end] = [b.from, b.to].map((point) => cross(tangentOn(a, 0.5), minus(point, a.from)));
  if (Math.abs(start) <= tolerance || Math.abs(end) <= tolerance || start * end > 0) return [];
  return [step(b.from, start / (start - end), minus(b.to, b.from))];
}

function lineAndCircle(line: Edge, arc: Edge, tolerance: number): XY[] {
  const [along, centre] = [tangentOn(line, 0.5), centreOf(arc)];
  const foot = step(line.from, inner(along, minus(centre, line.from)), along);
  return chordEnds(foot, along, radiusOf(arc), apart(foot, centre), tolerance);
}

function twoCircles(a: Edge, b: Edge, tolerance: number): XY[] {
  const [small, large] = radiusOf(a) <= radiusOf(b) ? [a, b] : [b, a];
  const [centre, radius] = [centreOf(small), radiusOf(small)];
  const spacing = apart(centre, centreOf(large));
  if (spacing <= tolerance) return [];
  const toward = step([0, 0], 1 / spacing, minus(centreOf(large), centre));
  const offset = (spacing ** 2 + radius ** 2 - radiusOf(large) ** 2) / (2 * spacing);
  return chordEnds(step(centre, offset, toward), leftOf(toward), radius, Math.abs(offset), tolerance);
}

/** The ends of the chord whose middle, `foot`, is `offset` from the centre of a circle. */
function chordEnds(foot: XY, along: XY, radius: number, offset: number, tolerance: number): XY[] {
  if (offset >= radius - tolerance) return [foot];
  const half = Math.sqrt((radius - offset) * (radius + offset));
  return [step(foot, -half, along), step(foot, half, along)];
}
