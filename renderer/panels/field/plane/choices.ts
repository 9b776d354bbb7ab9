import type { FieldRequest, ModelFacts } from '../../../../core/studies/views/types.ts';
import type { ColourMapName } from '../geometry/colour-maps.ts';
import type { Point } from '../geometry/viewport.ts';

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
