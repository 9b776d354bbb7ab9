import type { Locator } from 'playwright-core';

/** A figure's preview and settings, in the export dialog or the composer. */
export class FigurePane {
  readonly root: Locator;
  readonly image: Locator;

  constructor(root: Locator) {
    this.root = root;
    this.image = root.locator('[aria-busy=false]').getByRole('img', { name: 'Preview of the figure' });
  }

  /** The image's own size in millimetres, once it is drawn. */
  async size(): Promise<number[]> {
    return this.image.evaluate(async (image: HTMLImageElement) => {
      await image.decode();
      return [image.naturalWidth, image.naturalHeight].map((pixels) => Math.round((pixels * 25.4) / 96));
    });
  }

  async type(label: string, text: string): Promise<void> {
    const input = this.root.getByRole('textbox', { name: label, exact: true });
    await input.fill(text);
    await input.press('Enter');
  }

  async choose(label: string, option: string): Promise<void> {
    await this.root.getByRole('combobox', { name: label, exact: true }).selectOption({ label: option });
  }

  /** As "(a) Diagram". */
  panel(name: string): Locator {
    return this.root.getByRole('group', { name, exact: true });
  }

  panelNames(): Promise<string[]> {
    return this.root
      .getByRole('region', { name: /^Panels?$/ })
      .getByRole('group')
      .evaluateAll((groups) => groups.map(({ ariaLabel }) => ariaLabel));
  }

  async unfold(name: string): Promise<void> {
    await this.panel(name).getByRole('button', { expanded: false }).click();
  }

  async press(name: string, tool: 'Move earlier' | 'Move later' | 'Remove the panel'): Promise<void> {
    await this.panel(name).getByRole('button').first().hover();
    await this.panel(name).getByRole('button', { name: tool }).click();
  }

  /** Leaves the file dialog open. */
  async export(format: 'PDF' | 'SVG' | 'PNG' | 'CSV of the data'): Promise<void> {
    await this.choose('Format', format);
    await this.root.getByRole('button', { name: 'Export…' }).click();
  }
}
