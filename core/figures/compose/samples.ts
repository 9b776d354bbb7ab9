/** What the plots of fields share. */
import type { FieldRequest, FieldView, Samples } from '../../studies/views/types.ts';
import { titleOf, type Part } from '../field/scalars.ts';
import { withPhase } from '../field/shapes.ts';
import { FigureError } from '../print/sheet.ts';
import type { Column } from './columns.ts';
import type { Context } from './drawing.ts';
import type { ExactSamples, SourceState } from './source.ts';

export async function viewOf({ source }: Context, at: SourceState, request: FieldRequest): Promise<FieldView> {
  return withPhase(await source.field(at, request), request);
}

export function partIn({ components }: Samples, component: number | undefined): Part {
  if (component === undefined || components.length === 1) return 'magnitude';
  if (component < components.length) return component;
  throw new FigureError(`The vector has only the components ${components.map(({ name }) => name).join(', ')}.`);
}

/** By the sample's index: each component at that phase, with both parts of a complex mode, and a length that is shown. */
export function sampleColumns(
  expression: string,
  view: Samples,
  { components }: ExactSamples,
  { part, phase, factor = 1 }: { readonly part: Part; readonly phase: number; readonly factor?: number },
): Column<number>[] {
  const [cos, sin] = [Math.cos(phase) / factor, Math.sin(phase) / factor];
  const real = (k: number, i: number): number =>
    components[k].values[i] * cos - (components[k].imaginary?.[i] ?? 0) * sin;
  const columns = components.flatMap(({ values, imaginary }, k): Column<number>[] => {
    const name = titleOf(expression, view, k);
    const isComplexHere = imaginary && view.components[k].imaginary;
    return [
      [name, (i) => real(k, i)],
      [`${name} imaginary`, (i) => (isComplexHere ? values[i] * sin + imaginary[i] * cos : undefined)],
    ];
  });
  if (components.length === 1 || part !== 'magnitude') return columns;
  return [...columns, [titleOf(expression, view, part), (i) => Math.hypot(...components.map((_, k) => real(k, i)))]];
}
