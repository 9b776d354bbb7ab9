import { locate } from '../../core/figures/chart/states.ts';
import { OF_A_MODE, storedShapes, type Shape } from '../../core/figures/field/shapes.ts';
import { useProject } from '../stores/project.ts';
import type { Selection } from '../stores/selection.ts';
import { isGain } from './kinds.ts';

/** The disturbances that go with a selection: those of its eigenvalue, or else those at the peak of its gain. */
export function shapesOf({ runId, key, mode }: Selection): readonly Shape[] {
  if (mode) return OF_A_MODE;
  const project = useProject();
  const result = isGain(project.summary(runId)) ? project.run(runId)?.result : null;
  const part = result && locate(result, key)?.part;
  return part ? storedShapes(part.result) : [];
}
