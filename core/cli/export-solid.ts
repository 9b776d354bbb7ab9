import type { FieldPlot } from '../figures/figure.ts';
import { USUAL_LOOK } from '../figures/solid/look.ts';
import type { PanelOptions } from './export-options.ts';

/** Any option of a solid asks for one. */
export function solidOf(options: PanelOptions): Pick<FieldPlot, 'solid'> {
  const { solid: style, isolevel: level, wavelengths, cutaway, camera: angles, zoom } = options;
  if ([style, level, wavelengths, cutaway, angles, zoom].every((given) => given === undefined)) return {};
  const [azimuth = USUAL_LOOK.camera.azimuth, elevation = USUAL_LOOK.camera.elevation] = angles ?? [];
  return { solid: { style, level, wavelengths, cutaway, camera: { azimuth, elevation, zoom } } };
}
