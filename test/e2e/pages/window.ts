import type { Locator, Page } from 'playwright-core';
import { FigurePane } from './figure.ts';
import { InspectorPane } from './inspector.ts';
import { TreePane } from './tree.ts';

type PanelTitle =
  | 'Diagram'
  | 'Gain'
  | 'Field'
  | 'Spectrum'
  | 'Pseudospectrum'
  | 'Convergence'
  | 'Time Series'
  | 'Phase Portrait'
  | 'Model'
  | 'Figure';

/** The window as a user finds their way in it: `const window = new OnsetWindow(app.page)`. */
export class OnsetWindow {
  readonly page: Page;
  readonly tree: TreePane;
  readonly inspector: InspectorPane;
  readonly gallery: Locator;
  readonly jobs: Locator;
  readonly toasts: Locator;

  constructor(page: Page) {
    this.page = page;
    this.tree = new TreePane(page);
    this.inspector = new InspectorPane(page);
    this.gallery = page.getByRole('main', { name: 'Gallery' });
    this.jobs = page.getByRole('region', { name: 'Jobs' });
    this.toasts = page.locator('.toast');
  }

  panel(title: PanelTitle): Locator {
    return this.page.locator('.panel-host').and(this.page.getByRole('region', { name: title, exact: true }));
  }

  /** Clicks an example in the gallery, and waits for its run to end. */
  async runExample(name: string): Promise<void> {
    await this.gallery.getByRole('button', { name }).click();
    await this.tree.untilRuns('Complete');
  }

  async menu(menu: string, item: string): Promise<void> {
    await this.page.getByRole('menubar').getByRole('menuitem', { name: menu }).click();
    await this.page.getByRole('menu').getByRole('menuitem', { name: item, exact: true }).click();
  }

  async addPanel(title: PanelTitle): Promise<void> {
    await this.page.getByRole('button', { name: 'Panel', exact: true }).click();
    await this.page.getByRole('menuitem', { name: title, exact: true }).click();
  }

  async exportPanel(title: PanelTitle): Promise<FigurePane> {
    await this.page.getByRole('button', { name: `Export ${title}` }).click();
    return new FigurePane(this.page.getByRole('dialog', { name: /^Export ./ }));
  }

  /** Types a path into the file dialog that is open, and confirms it. */
  async answerFileDialog(path: string, button: 'Open' | 'Save'): Promise<void> {
    const dialog = this.page.getByRole('dialog').filter({ has: this.page.getByLabel('File name') });
    // It takes the focus once it has listed its folder.
    await dialog.getByLabel('File name').and(dialog.locator(':focus')).fill(path);
    await dialog.getByRole('button', { name: button, exact: true }).click();
  }
}
