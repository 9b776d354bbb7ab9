import type { System } from '../discretise/system.ts';
import { carryCursor, type Cursor } from './cursor.ts';
import { curveProblem, planeCut, type Cut } from './curve-problem.ts';
import type { Family } from './family.ts';
import type { Posed } from './problem.ts';
import { cursorThrough } from './stepper.ts';

/** A point of a curve on one grid, with the equation that holds it there. */
export interface Place {
  readonly family: Family;
  readonly cursor: Cursor;
  readonly cut: Cut;
}

/** Held by the plane across the curve. */
export const placeAt = (family: Family, cursor: Cursor): Place => ({
  family,
  cursor,
  cut: planeCut(family, cursor.y, cursor.tangent, cursor.scales),
});

export const posedAt = ({ family, cursor, cut }: Place): Posed => ({
  problem: curveProblem(family, cut, cursor.scales),
  z: cursor.y,
});

/** The same place on another grid, where its solution is `y`. */
export function placeOn(place: Place, system: System, y: Float64Array): Place {
  const family = place.family.on(system);
  const { tangent, scales } = carryCursor(place.cursor, place.family.system, system);
  const cursor = cursorThrough(family, y, planeCut(family, y, tangent, scales), scales);
  return { family, cursor, cut: place.cut.on(family, y) };
}
