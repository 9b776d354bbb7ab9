import type { Loop, Shape, XY } from '../../core/mesh/shape.ts';

export const polygon = (boundary: string, ...xy: number[]): Loop =>
  xy.flatMap((x, i) => (i % 2 === 0 ? [{ from: [x, xy[i + 1]] as XY, sweep: 0, boundary }] : []));

export const box = (x0: number, x1: number, y0: number, y1: number): Loop =>
  polygon('', x0, y0, x1, y0, x1, y1, x0, y1).map((curve, i) => ({
    ...curve,
    boundary: ['ymin', 'xmax', 'ymax', 'xmin'][i],
  }));

export const circle = (x: number, y: number, radius: number, boundary = 'circle'): Loop =>
  [1, -1].map((side) => ({ from: [x + side * radius, y], sweep: Math.PI, boundary }));

export const shape = (outer: Loop, ...removed: Loop[]): Shape => ({ outer, removed });

export const SHAPES = {
  disk: shape(circle(0, 0, 1)),
  annulus: shape(circle(0, 0, 1), circle(0, 0, 0.5, 'inner')),
  eccentric: shape(circle(0, 0, 1), circle(0.3, 0.1, 0.65, 'inner')),
  channel: shape(box(0, 2.2, 0, 0.41), circle(0.2, 0.2, 0.05)),
  wake: shape(box(-60, 200, -30, 30), circle(0, 0, 0.5)),
  ell: shape(box(0, 1, 0, 1), box(0.5, 1, 0.5, 1)),
  frame: shape(box(0, 1, 0, 1), box(0.4, 0.6, 0.4, 0.6)),
  bump: shape(box(0, 4, 0, 1), circle(1.2, 0.01, 0.4)),
  triangle: shape(polygon('wall', 0, 0, 3, 0, 0.4, 1)),
  groove: shape(box(0, 5, -2.68, 1), box(0, 3, -2.68, -1)),
  plate: shape(box(0, 4, 0, 2), polygon('plate', 1, 0.8, 2, 1.2, 2, 1.21, 1, 0.81)),
  pores: shape(box(0, 2, 0, 1), circle(0.5, 0.4, 0.25), circle(1.1, 0.6, 0.3), circle(1.3, 0.4, 0.2)),
};
