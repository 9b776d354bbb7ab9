import type { Locator, Page } from 'playwright-core';

export class TreePane {
  readonly root: Locator;

  constructor(page: Page) {
    this.root = page.getByRole('tree');
  }

  /** The line whose title is `title`: a model's or study's name, 'Run 1', or 'H1 Hopf point'. */
  row(title: string): Locator {
    return this.root.getByRole('treeitem').filter({ has: this.root.page().getByText(title, { exact: true }) });
  }

  titles(): Promise<string[]> {
    return this.root.locator('.tree-title').allTextContents();
  }

  async run(study: string): Promise<void> {
    await this.row(study).getByRole('button', { name: 'Run' }).click();
  }

  /** Waits until that many runs show the status. */
  async untilRuns(status: 'Complete' | 'Stopped' | 'Failed' | 'Running', count = 1): Promise<void> {
    await this.root
      .getByRole('img', { name: status })
      .nth(count - 1)
      .waitFor();
  }

  async choose(title: string, item: string | RegExp): Promise<void> {
    await this.row(title).click({ button: 'right' });
    await this.root.page().getByRole('menuitem', { name: item }).click();
  }
}
