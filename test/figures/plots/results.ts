/** A step on the line p = id, with the measure m = 2p. */
export const step = (id, unstable = undefined, more = {}) => ({
  id,
  parameters: { q: 7, p: id },
  measures: { m: 2 * id },
  errors: { m: 0.001 },
  norm: Math.abs(id),
  unstable,
  ...more,
});

export const point = (label, type, position, more = {}) => ({
  label,
  type,
  branch: 1,
  position,
  parameters: { q: 7, p: position },
  measures: { m: 2 * position },
  errors: { p: 0.01, m: 0.02 },
  ...more,
});

export const resultOf = (fields) => ({ kind: 'branch', status: 'complete' as const, warnings: [], ...fields });

export const branchOf = (steps, points = []) =>
  resultOf({ points, branches: [{ id: 1, end: 'range', ends: { up: 'range' }, steps }] });
