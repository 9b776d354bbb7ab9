/** Knows where a frame has ink, so that labels and legends can keep off it. */
import type { Box } from '../chart/layout.ts';
import type { XY } from '../chart/scene.ts';
import { bottomOf, rightOf, stations } from './geometry.ts';

export class Coverage {
  private readonly cell: number;
  private readonly columns: number;
  private readonly rows: number;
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

  addLine(points: readonly XY[]): void {
    for (const { at } of stations(points, 0, this.cell / 2))
      this.addBox({ left: at[0], top: at[1], width: 0, height: 0 });
  }

  /** The inked area within a box. */
  within(box: Box): number {
    let count = 0;
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++) count += this.inked[index];
    });
    return count * this.cell ** 2;
  }
}
