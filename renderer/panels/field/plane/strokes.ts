/** The lines of the picture, on a plain canvas: WebGL's own are one device pixel wide and have no joins. */
import type { Streamlines } from '../../../../core/studies/views/types.ts';
import type { Arrow } from '../../../../core/figures/field/arrows.ts';
import type { Viewport } from '../../../../core/figures/field/viewport.ts';

/** Takes the coordinates of the model. */
export interface Pen {
  readonly context: CanvasRenderingContext2D;
  /** Pixels for each unit. */
  readonly scale: number;
  move(x: number, y: number): void;
  line(x: number, y: number): void;
}

/** Clears the canvas and fits it to the frame, with `margin` pixels to spare all round. */
export function penOn(canvas: HTMLCanvasElement, { frame, visible, scale }: Viewport, margin = 0): Pen | null {
  const context = canvas.getContext('2d');
  if (context === null) return null;
  const [width, height] = [frame.width, frame.height].map((side) => Math.round((side + 2 * margin) * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  const left = visible[0].low - margin / scale;
  const top = visible[1].high + margin / scale;
  return {
    context,
    scale,
    move: (x, y) => context.moveTo((x - left) * scale, (top - y) * scale),
    line: (x, y) => context.lineTo((x - left) * scale, (top - y) * scale),
  };
}

export function stroke({ context }: Pen, colour: string, width: number, opacity: number): void {
  Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
  context.stroke();
  context.beginPath();
}

export function fill({ context }: Pen, colour: string, opacity: number): void {
  Object.assign(context, { fillStyle: colour, globalAlpha: opacity });
  context.fill();
  context.beginPath();
}

export function traceSegments(pen: Pen, segments: Float32Array): void {
  for (let i = 0; i < segments.length; i += 4) {
    pen.move(segments[i], segments[i + 1]);
    pen.line(segments[i + 2], segments[i + 3]);
  }
}

export function traceLines(pen: Pen, { positions, starts }: Streamlines): void {
  for (let line = 0; line + 1 < starts.length; line++) {
    pen.move(positions[2 * starts[line]], positions[2 * starts[line] + 1]);
    for (let i = starts[line] + 1; i < starts[line + 1]; i++) pen.line(positions[2 * i], positions[2 * i + 1]);
  }
}

export function traceShafts(pen: Pen, arrows: readonly Arrow[]): void {
  for (const { point, vector } of arrows) {
    pen.move(point[0] - vector[0] / 2, point[1] - vector[1] / 2);
    pen.line(point[0] + vector[0] / 4, point[1] + vector[1] / 4);
  }
}

/** At the arrows' tips, and no longer than `pixels` or than half an arrow. */
export function traceHeads(pen: Pen, arrows: readonly Arrow[], pixels: number): void {
  for (const { point, vector } of arrows) {
    const share = Math.min(pixels / pen.scale / Math.hypot(...vector), 0.5);
    const [dx, dy] = [share * vector[0], share * vector[1]];
    const [x, y] = [point[0] + vector[0] / 2, point[1] + vector[1] / 2];
    pen.move(x, y);
    pen.line(x - dx - 0.42 * dy, y - dy + 0.42 * dx);
    pen.line(x - 0.78 * dx, y - 0.78 * dy);
    pen.line(x - dx + 0.42 * dy, y - dy - 0.42 * dx);
  }
}
