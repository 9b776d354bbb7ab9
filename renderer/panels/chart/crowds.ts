import { toPixel, type Layout } from '../../../core/figures/chart/layout.ts';
import type { Mark } from '../../../core/figures/chart/scene.ts';

/** So many marks are drawn as they are. */
const FEW = 2000;
/** In pixels, about the width of the smallest dot with its outline. */
const CELL = 3;

/** Of like symbols that all but cover each other, keeps the first. The work then depends on the frame, not the data. */
export function uncrowded(marks: readonly Mark[], layout: Layout): readonly Mark[] {
  if (marks.length <= FEW) return marks;
  const { left, top, width, height } = layout.frame;
  const taken = new Set<string>();
  return marks.filter((mark) => {
    if (mark.kind !== 'marker' || mark.label !== undefined) return true;
    const [x, y] = toPixel(layout, mark.at);
    const cell = (offset: number, length: number): number =>
      Math.floor(Math.min(Math.max(offset, -mark.size), length + mark.size) / CELL);
    const place = `${cell(x - left, width)} ${cell(y - top, height)} ${mark.shape} ${mark.ink}`;
    const isFree = !taken.has(place);
    taken.add(place);
    return isFree;
  });
}
