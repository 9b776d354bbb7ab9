import type { Locator } from 'playwright-core';

export class EditorPane {
  readonly root: Locator;
  readonly content: Locator;
  readonly status: Locator;
  readonly preview: Locator;

  constructor(root: Locator) {
    this.root = root;
    this.content = root.getByRole('textbox', { name: 'Text of the model' });
    this.status = root.getByRole('status');
    this.preview = root.getByRole('region', { name: 'Preview' });
  }

  /** Of a model that is short enough to be in view. */
  async text(): Promise<string> {
    return (await this.content.locator('.cm-line').allTextContents()).join('\n');
  }

  /** Puts the cursor at the end of the line that holds `text`. */
  async goTo(text: string): Promise<void> {
    await this.content.locator('.cm-line', { hasText: text }).click();
    await this.root.page().keyboard.press('End');
  }

  async replaceText(text: string): Promise<void> {
    await this.content.press('Control+a');
    await this.root.page().keyboard.insertText(text);
  }

  field(label: string): Locator {
    return this.root.getByLabel(label, { exact: true });
  }

  /** The LaTeX of all that is typeset. */
  async formulas(): Promise<string> {
    return (await this.preview.locator('annotation').allTextContents()).join('\n');
  }
}
