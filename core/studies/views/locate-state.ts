import type { StudyResult, Values } from '../result.ts';
import type { StateKey } from '../saved.ts';

/** The run of a sweep that a key names, or else the result itself, with the rest of the key. */
export function partOf(
  result: StudyResult,
  key: StateKey,
): { part: StudyResult | undefined; prefix: string; label: string } {
  const cut = key.indexOf('/') + 1;
  return {
    part: cut > 0 ? result.runs?.[Number.parseInt(key)] : result,
    prefix: key.slice(0, cut),
    label: key.slice(cut),
  };
}

/**
 * The stored state from which to get the one with this key, and the parameter values to follow it to, unless it is that
 * state. Both steps beside a turn are stored, so the nearest stored step is never across one.
 */
export function locateState(
  result: StudyResult,
  key: StateKey,
  storedKeys: Iterable<StateKey>,
): { base: StateKey; parameters: Values | null } | null {
  const stored = new Set(storedKeys);
  if (stored.has(key)) return { base: key, parameters: null };
  const { part, prefix } = partOf(result, key);
  const keyOf = ({ id }: { id: number }): string => `${prefix}#${id}`;
  const steps = part?.branches?.[0].steps ?? [];
  const step = steps.find((own) => keyOf(own) === key);
  if (!step) return null;
  // Of two as near, the later has the finer grid.
  const [nearest] = steps
    .filter((own) => stored.has(keyOf(own)))
    .sort((a, b) => Math.abs(a.id - step.id) - Math.abs(b.id - step.id) || Math.abs(b.id) - Math.abs(a.id));
  return nearest ? { base: keyOf(nearest), parameters: step.parameters } : null;
}
