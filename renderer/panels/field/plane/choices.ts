import type { FieldRequest, ModelFacts } from '../../../../core/studies/views/types.ts';
import type { ColourMapName } from '../../../../core/figures/field/colour-maps.ts';
import type { Point } from '../../../../core/figures/field/viewport.ts';

export interface Layers {
  readonly contours: boolean;
  readonly streamlines: boolean;
  readonly arrows: boolean;
  readonly mesh: boolean;
}

export type MapChoice = ColourMapName | 'automatic';

export type Slice = NonNullable<FieldRequest['slice']>;

export type ProfileLine = readonly [Point, Point];

export function defaultLayers(facts: ModelFacts): Layers {
  const isFlow = facts.fields.some((field) => field.kind === 'pressure');
  return { contours: !isFlow, streamlines: isFlow, arrows: false, mesh: false };
}
