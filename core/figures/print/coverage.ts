/** Knows where a frame has ink, so that labels and legends can keep off it. */
import type { Box } from '../chart/layout.ts';
import type { XY } from '../chart/scene.ts';
import { between, bottomOf, distance, rightOf } from './geometry.ts';

export class Coverage {
  private readonly cell: number;
  private readonly columns: number;
  private readonly rows: number;
  /** 0 where blank. Otherwise 1 + the slope of the last line there, in degrees from 0 to 180. */
  private readonly inked: Uint8Array;

  constructor(frame: Box, em: number) {
    this.cell = Math.max(em / 8, frame.width / 1000, frame.height / 1000);
    [this.columns, this.rows] = [frame.width, frame.height].map((length) => Math.floor(length / this.cell) + 1);
    this.inked = new Uint8Array(this.columns * this.rows);
  }

  /** Visits the cells that a box touches, a row at a time. */
  private eachRow(box: Box, visit: (start: number, end: number) => void): void {
    const first = (edge: number): number => Math.max(Math.floor(edge / this.cell), 0);
    const end = (edge: number, count: number): number => Math.min(Math.floor(edge / this.cell) + 1, count);
    const [left, right] = [first(box.left), end(rightOf(box), this.columns)];
    if (left >= right) return;
    for (let row = first(box.top); row < end(bottomOf(box), this.rows); row++)
      visit(row * this.columns + left, row * this.columns + right);
  }

  addBox(box: Box): void {
    this.eachRow(box, (start, end) => this.inked.fill(1, start, end));
  }

  private indexOf([x, y]: XY): number {
    const [column, row] = [Math.floor(x / this.cell), Math.floor(y / this.cell)];
    return column >= 0 && column < this.columns && row >= 0 && row < this.rows ? row * this.columns + column : -1;
  }

  addLine(points: readonly XY[]): void {
    for (let index = 1; index < points.length; index++) {
      const [from, to] = [points[index - 1], points[index]];
      const slope = Math.round((180 * Math.atan2(to[1] - from[1], to[0] - from[0])) / Math.PI + 180) % 180;
      const steps = Math.ceil((2 * distance(from, to)) / this.cell);
      for (let step = 0; step < steps; step++) {
        const cell = this.indexOf(between(from, to, step / steps));
        if (cell >= 0) this.inked[cell] = 1 + slope;
      }
    }
  }

  isInked(at: XY): boolean {
    return this.inked[this.indexOf(at)] > 0;
  }

  /** Of the line at that place, in degrees clockwise from −90 to 90. Zero if there is none. */
  slopeAt(at: XY): number {
    const slope = this.isInked(at) ? this.inked[this.indexOf(at)] - 1 : 0;
    return slope < 90 ? slope : slope - 180;
  }

  /** The inked area within a box. */
  within(box: Box): number {
    let count = 0;
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++) count += Math.sign(this.inked[index]);
    });
    return count * this.cell ** 2;
  }
}
