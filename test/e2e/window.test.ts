import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openApp, type App } from './harness.ts';
import { OnsetWindow } from './pages/window.ts';

const EXAMPLE = 'Oxidation of carbon monoxide on platinum';
const MARKUP = '<img src=x onerror="document.title=1">';
const patiently = { timeout: 90_000 };

// One visit to the window: each test goes on where the last one left it.
describe('the window', () => {
  let app: App;
  let onset: OnsetWindow;

  beforeAll(async () => {
    app = await openApp();
    onset = new OnsetWindow(app.page);
  });
  afterAll(() => app.close());

  it('shows a picture for every example', async () => {
    const cards = onset.gallery.getByRole('region', { name: 'Examples' }).getByRole('button');
    await cards.first().waitFor();
    const loaded = () => cards.locator('img').evaluateAll((all) => all.filter((each) => each.naturalWidth > 0).length);
    await expect.poll(loaded, patiently).toBe(await cards.count());
  });

  it('gets from the gallery to four panels at the first special point in one click', async () => {
    await onset.runExample(EXAMPLE);
    await onset.inspector.untilShows('Hopf point H1');
    const boxes = [];
    for (const title of ['Diagram', 'Field', 'Spectrum', 'Pseudospectrum'] as const) {
      await onset.panel(title).locator('canvas').first().waitFor();
      boxes.push((await onset.panel(title).boundingBox())!);
    }
    expect(new Set(boxes.map(({ x, y }) => `${x} ${y}`)).size).toBe(4);
    for (const { width } of boxes) expect(Math.abs(width - boxes[0].width)).toBeLessThan(10);
    expect((await onset.inspector.read('q2')).value).toBeCloseTo(1.051557, 5);
  });

  it('walks along the branch with the arrow keys', async () => {
    const { keyboard } = app.page;
    await keyboard.press('ArrowRight');
    await onset.inspector.untilShows(/^Step/);
    await keyboard.press('ArrowLeft');
    await onset.inspector.untilShows('Hopf point H1');
    for (const title of ['Fold LP1', 'Fold LP2', 'Hopf point H2']) {
      await keyboard.press('Shift+ArrowLeft');
      await onset.inspector.untilShows(title);
    }
    expect(await onset.tree.row('H2 Hopf point').getAttribute('aria-selected')).toBe('true');
    await keyboard.press('End');
    await onset.inspector.untilShows(/^Step/);
    expect((await onset.inspector.read('q2')).value).toBe(2.5);
  });

  it('moves through the tree by keyboard', async () => {
    await onset.tree.row('H1 Hopf point').click();
    await app.page.keyboard.press('ArrowDown');
    await onset.inspector.untilShows('Fold LP1');
    await app.page.keyboard.press('ArrowLeft');
    await app.page.keyboard.press('ArrowLeft');
    expect(await onset.tree.titles()).toEqual([EXAMPLE, 'steady', 'Run 1']);
    await app.page.keyboard.press('ArrowRight');
    expect(await onset.tree.titles()).toHaveLength(7);
  });

  it('holds a pinned panel at its state, also after the project is reopened', async () => {
    await onset.tree.row('LP2 Fold').click();
    await app.page.getByRole('button', { name: 'Pin Spectrum' }).click();
    await onset.tree.row('H2 Hopf point').click();
    await onset.addPanel('Convergence');
    await onset.panel('Convergence').waitFor();
    await onset.menu('File', 'Close Project');
    await onset.gallery.getByRole('region', { name: 'Projects' }).getByRole('button', { name: EXAMPLE }).click();
    await onset.inspector.untilShows('Hopf point H2');
    await onset.panel('Convergence').waitFor();
    expect(await app.page.locator('.panel-tab-pin').innerText()).toBe('steady LP2');
    await app.page.keyboard.press('Control+k');
    await app.page.getByRole('dialog').getByRole('textbox').fill('reset lay');
    await app.page.keyboard.press('Enter');
    await onset.panel('Convergence').waitFor({ state: 'detached' });
    expect(await app.page.locator('.panel-tab-pin').count()).toBe(0);
  });

  it("writes a point's next step into the model and runs it", async () => {
    await onset.tree.choose('LP1 Fold', 'Compute the spectrum');
    await onset.tree.untilRuns('Complete', 2);
    await onset.inspector.root.getByText('λ1').waitFor();
    await onset.inspector.root.getByText('Run', { exact: true }).click();
    await onset.inspector.root.getByRole('button', { name: 'Show the Text' }).click();
    expect(await app.page.getByRole('dialog').innerText()).toMatch(/kind: spectrum, from: steady\.LP1/);
    await app.page.keyboard.press('Escape');
  });

  it('edits the model into a mistake and out again, and marks the runs as outdated meanwhile', async () => {
    await app.page.keyboard.press('Control+e');
    const editor = onset.panel('Model');
    await editor.getByLabel('Text of the model').getByText('1 - x - y - s').click();
    await app.page.keyboard.press('End');
    await app.page.keyboard.insertText(' * nothing');
    await editor.getByText("Unknown name 'nothing'").waitFor();
    expect(await editor.locator('.cm-lintRange-error').innerText()).toBe('nothing');
    await onset.inspector.root.getByText('Outdated.').waitFor();
    await app.page.keyboard.press('Control+z');
    await editor.locator('.cm-lintRange-error').waitFor({ state: 'detached' });
    await onset.inspector.root.getByText('Outdated.').waitFor({ state: 'detached' });
  });

  it('keeps markup in a name as text', async () => {
    await onset.tree.choose(EXAMPLE, 'Rename');
    await onset.tree.root.getByRole('textbox').fill(MARKUP);
    await app.page.keyboard.press('Enter');
    await onset.tree.row(MARKUP).waitFor();
    await onset.inspector.root.getByText(MARKUP).waitFor();
    expect(await app.page.locator('img').count()).toBe(0);
  });

  it('deletes a model, and brings it back with its runs', async () => {
    const titles = await onset.tree.titles();
    await onset.tree.choose(MARKUP, 'Delete');
    await app.page.getByText('No model yet').waitFor();
    expect(await onset.toasts.innerText()).toContain(`Deleted ${MARKUP}.`);
    await onset.toasts.getByRole('button', { name: 'Undo' }).click();
    await expect.poll(() => onset.tree.titles(), patiently).toEqual(titles);
    await onset.inspector.root.getByText('λ1').waitFor();
  });

  it('has logged no error, and says when its core has gone', async () => {
    expect(app.errors).toEqual([]);
    app.server.kill('SIGINT');
    await app.page.getByRole('alert').getByText('The connection to Onset is lost.').first().waitFor();
  });
});
