import type { Locator } from 'playwright-core';
import type { Viewport, XY } from '../../../core/figures/chart/scene.ts';

/** The first plot of a panel, in the coordinates of its axes. */
export class PlotPane {
  readonly panel: Locator;
  readonly surface: Locator;
  readonly tooltip: Locator;
  readonly notes: Locator;
  private readonly frame: Locator;

  constructor(panel: Locator) {
    this.panel = panel;
    this.surface = panel.getByRole('application').first();
    this.tooltip = panel.getByRole('tooltip');
    this.notes = panel.locator('.chart-notes');
    this.frame = this.surface.locator('[data-viewport]');
  }

  async viewport(): Promise<Viewport> {
    return JSON.parse(await this.frame.getAttribute('data-viewport'));
  }

  async pixel([x, y]: XY): Promise<[number, number]> {
    await this.surface.locator('canvas').waitFor();
    const [view, box] = [await this.viewport(), await this.frame.boundingBox()];
    return [
      box.x + (box.width * (x - view.x[0])) / (view.x[1] - view.x[0]),
      box.y + (box.height * (view.y[1] - y)) / (view.y[1] - view.y[0]),
    ];
  }

  async hover(at: XY): Promise<void> {
    await this.panel.page().mouse.move(...(await this.pixel(at)));
  }

  async click(at: XY, button: 'left' | 'right' = 'left'): Promise<void> {
    await this.panel.page().mouse.click(...(await this.pixel(at)), { button });
  }

  async drag(from: XY, to: XY): Promise<void> {
    const { mouse } = this.panel.page();
    const end = await this.pixel(to);
    await this.hover(from);
    await mouse.down();
    await mouse.move(...end, { steps: 2 });
    await mouse.up();
  }

  async zoomTo(from: XY, to: XY): Promise<void> {
    await this.panel.page().keyboard.down('Shift');
    await this.drag(from, to);
    await this.panel.page().keyboard.up('Shift');
  }

  /** The colours on the canvas within `reach` pixels of a place, as `#rrggbb`. Unpainted pixels are left out. */
  async coloursAt(at: XY, reach = 0): Promise<string[]> {
    const [x, y] = await this.pixel(at);
    return this.surface.locator('canvas').evaluate(
      (canvas: HTMLCanvasElement, [x, y, reach]) => {
        const { left, top } = canvas.getBoundingClientRect();
        const side = 2 * reach + 1;
        const { data } = canvas.getContext('2d').getImageData(x - left - reach, y - top - reach, side, side);
        return Array.from({ length: side * side }, (_, k) => [...data.subarray(4 * k, 4 * k + 4)])
          .filter((pixel) => pixel[3] === 255)
          .map(([r, g, b]) => `#${((r << 16) | (g << 8) | b).toString(16).padStart(6, '0')}`);
      },
      [x, y, reach],
    );
  }
}
