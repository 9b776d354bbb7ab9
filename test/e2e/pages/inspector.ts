import type { Locator, Page } from 'playwright-core';

export class InspectorPane {
  readonly root: Locator;
  /** The name of the selected state, such as 'Fold LP1' or 'Step 3'. */
  readonly heading: Locator;

  constructor(page: Page) {
    this.root = page.getByRole('complementary', { name: 'Inspector' });
    this.heading = this.root.getByRole('heading', { level: 2 });
  }

  async untilShows(title: string | RegExp): Promise<void> {
    await this.root.getByRole('heading', { name: title, exact: true }).waitFor();
  }

  /** A parameter or a measure, as it is shown. */
  async read(name: string): Promise<{ value: number; error: number }> {
    const term = this.root.locator('dt').and(this.root.getByText(name, { exact: true }));
    const text = await term.locator('+ dd').innerText();
    const [value, error = 0] = text.replaceAll('−', '-').split('±').map(Number);
    return { value, error };
  }
}
