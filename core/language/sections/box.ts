import { Fault } from '../fault.ts';
import type { Workspace } from '../meaning/workspace.ts';
import type { Model } from '../model.ts';
import { constantValue } from '../symbolic/expr.ts';

/** Refuses the probes that lie outside the box whatever the parameters. */
export function checkProbes(space: Workspace, { axes, domain }: Pick<Model, 'axes' | 'domain'>): void {
  for (const { axis, coordinate, at } of space.probes) {
    if (domain.form.kind !== 'box' || domain.map[axis]) continue;
    const [position, low, high] = [coordinate, axes[axis].low, axes[axis].high].map((e) => constantValue(e) ?? NaN);
    const rounding = 1e-12 * Math.abs(position);
    if (position < low - rounding || position > high + rounding) {
      throw new Fault(at, `${axes[axis].name} = ${position} lies outside the domain.`);
    }
  }
}
