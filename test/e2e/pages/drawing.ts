import type { Locator } from 'playwright-core';

type XY = readonly [number, number];

export class DrawingPane {
  readonly root: Locator;
  readonly canvas: Locator;

  constructor(editor: Locator) {
    this.root = editor.getByRole('region', { name: 'Drawing', exact: true });
    this.canvas = this.root.getByRole('group', { name: 'The domain with its boundaries and mesh' });
  }

  /** Where a point of the domain is on the page, as read off the numbers of the grid. */
  async pixelOf(point: XY): Promise<XY> {
    const frame = (await this.canvas.boundingBox())!;
    const along = async (axis: 0 | 1) => {
      const numbers = this.canvas.locator(axis ? '.drawing-grid .left' : '.drawing-grid text:not([class])');
      const [[a, atA], [b, atB]] = await numbers.evaluateAll(
        (texts, name) =>
          texts.map((text) => [Number(text.textContent.replace('−', '-')), Number(text.getAttribute(name))]),
        axis ? 'y' : 'x',
      );
      return atA + ((point[axis] - a) * (atB - atA)) / (b - a);
    };
    return [frame.x + (await along(0)), frame.y + (await along(1))];
  }

  async click(...points: XY[]): Promise<void> {
    for (const point of points) await this.root.page().mouse.click(...(await this.pixelOf(point)));
  }

  async drag(from: XY, to: XY): Promise<void> {
    const { mouse } = this.root.page();
    await mouse.move(...(await this.pixelOf(from)));
    await mouse.down();
    await mouse.move(...(await this.pixelOf(to)), { steps: 3 });
    await mouse.up();
  }

  async take(tool: 'box' | 'circle' | 'polygon', role: 'outline' | 'remove' | 'refine'): Promise<void> {
    await this.root.getByLabel('What the shape is for').selectOption(role);
    await this.root.getByRole('button', { name: `Draw a ${tool}` }).click();
  }

  label(name: string): Locator {
    return this.canvas.locator('.domain-label').getByText(name, { exact: true });
  }

  handle(name: string): Locator {
    return this.canvas.getByRole('button', { name });
  }
}
