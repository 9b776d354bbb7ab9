import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Keyboard } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Project } from '../../core/project/project.ts';
import { openApp, type App } from './harness.ts';
import { EditorPane } from './pages/editor.ts';
import { OnsetWindow } from './pages/window.ts';

const MODEL = `parameters: {lambda: 0,  gain: 1} # mine
domain:
  box: { x: [0, 1] }
equations:
  u: dt(u) = lap(u) + lambda * gain * exp(u)
boundaries:
  others: u = 0
studies:
  steady: { kind: branch, vary: { lambda: [0, 4] }, stop: [max(u) > 2] }
`;
const DOUBLED = MODEL.replace('gain: 1', 'gain: 2');
const BRATU_FOLD = 3.513830719;
const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 90_000 });

// One visit to the editor: each test goes on where the last one left it.
describe('the editor', () => {
  let folder: string;
  let app: App;
  let onset: OnsetWindow;
  let editor: EditorPane;
  let keyboard: Keyboard;

  beforeAll(async () => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'onset editor ')));
    writeFileSync(join(folder, 'heat.yaml'), MODEL);
    app = await openApp({ project: join(folder, 'heat.yaml') });
    onset = new OnsetWindow(app.page);
    editor = new EditorPane(onset.panel('Model'));
    keyboard = app.page.keyboard;
    await onset.tree.row('steady').waitFor();
    await keyboard.press('Control+e');
  });
  afterAll(async () => {
    await app.close();
    rmSync(folder, { recursive: true, force: true });
  });

  it('explains a mistake in place, and keeps the preview dimmed until it is mended', async () => {
    await eventually(() => editor.formulas()).toContain(String.raw`\frac{\partial u}{\partial t} = \nabla^2 u`);
    await editor.goTo('exp(u)');
    await keyboard.insertText(' + lamda');
    await editor.status.getByText("Did you mean 'lambda'?").waitFor();
    expect(await editor.root.locator('.cm-lintRange-error').innerText()).toBe('lamda');
    expect(await editor.field('Run steady').isDisabled()).toBe(true);
    await keyboard.insertText(' *');
    await editor.status.getByText('ends too early').waitFor();
    expect(await editor.formulas()).toContain('lamda');
    expect(await editor.preview.textContent()).toContain('xmax');
    expect(await editor.preview.getAttribute('class')).toContain('stale');

    for (let i = 0; i < ' + lamda *'.length; i++) await keyboard.press('Backspace');
    await editor.status.getByText('No mistakes').waitFor();
    expect(await editor.formulas()).not.toContain('lamda');
    expect(await editor.preview.getAttribute('class')).not.toContain('stale');
    expect(await editor.root.locator('.cm-lintRange-error').count()).toBe(0);
  });

  it('completes a name', async () => {
    await keyboard.type(' + ga');
    await app.page.getByRole('option', { name: /^gain/ }).click();
    expect(await editor.text()).toContain('exp(u) + gain\n');
    await editor.replaceText(MODEL);
  });

  it('writes a form into the text and the picture, and takes it back with one history', async () => {
    await editor.field('xmax').fill('2 * pi');
    const widened = MODEL.replace('[0, 1]', '[0, 2 * pi]');
    expect(await editor.text()).toBe(widened);
    await editor.preview.getByText('0 ≤ x ≤ 6.2832').waitFor();
    await editor.field('Grid').selectOption('fixed');
    expect(await editor.text()).toBe(`${widened}resolution: { order: 8, elements: { x: 6 } }\n`);
    await editor.field('Elements along x').fill('3');
    await editor.preview.getByText('3 elements of order 8').waitFor();

    await editor.field('xmax').press('Control+z');
    expect(await editor.field('Elements along x').inputValue()).toBe('6');
    await editor.field('xmax').press('Control+z');
    expect(await editor.text()).toBe(widened);
    await editor.content.press('Control+z');
    expect(await editor.text()).toBe(MODEL);
    expect(await editor.field('xmax').inputValue()).toBe('1');
  });

  it('runs what has only just been typed', async () => {
    await editor.field('gain').fill('2');
    await keyboard.press('Control+Enter');
    await onset.tree.untilRuns('Complete');
    await onset.inspector.untilShows('Fold LP1');
    expect((await onset.inspector.read('lambda')).value).toBeCloseTo(BRATU_FOLD / 2, 3);
  });

  it("receives a point's next step as an edit that leaves the cursor and can be undone", async () => {
    await keyboard.press('Control+e');
    await editor.goTo('# mine');
    await onset.tree.choose('LP1 Fold', 'Compute the spectrum');
    await onset.tree.untilRuns('Complete', 2);
    await keyboard.press('Control+e');
    await eventually(() => editor.text()).toMatch(/\n {2}\w+: \{ kind: spectrum, from: steady\.LP1.*\n$/);
    await editor.content.press('!');
    expect(await editor.text()).toContain('# mine!\n');
    await keyboard.press('Control+z');
    await keyboard.press('Control+z');
    expect(await editor.text()).toBe(DOUBLED);
  });

  it('attaches the matrix that the text names, and adds a study', async () => {
    writeFileSync(join(folder, 'a.mtx'), '%%MatrixMarket matrix array real general\n2 2\n-1\n0\n5\n-2\n');
    await editor.replaceText('matrix: a.mtx\n');
    await editor.status.getByText('a.mtx').waitFor();
    await editor.field('Attach the matrix file').click();
    await onset.answerFileDialog(join(folder, 'a.mtx'), 'Open');
    await editor.field('Add a study').click();
    await app.page.getByRole('menuitem', { name: 'Spectrum', exact: true }).click();
    await eventually(() => editor.text()).toBe('matrix: a.mtx\nstudies:\n  spectrum: { kind: spectrum }\n');
    await editor.field('Run spectrum').click();
    await onset.tree.untilRuns('Complete', 3);
  });

  it('loses nothing on closing, and changes nothing in a read-only project', async () => {
    const path = join(folder, 'kept.onset');
    await keyboard.press('Control+s');
    await onset.answerFileDialog(path, 'Save');
    await onset.toasts.getByText('Saved as').waitFor();
    await keyboard.press('Control+e');
    await editor.replaceText(MODEL);
    await onset.menu('File', 'Close Project');
    await onset.gallery.waitFor();

    const holder = Project.open(path);
    try {
      await keyboard.press('Control+o');
      await onset.answerFileDialog(path, 'Open');
      await onset.tree.row('steady').waitFor();
      await keyboard.press('Control+e');
      await editor.goTo('# mine');
      await keyboard.type('x');
      expect(await editor.text()).toBe(MODEL);
      expect(await editor.field('gain').isDisabled()).toBe(true);
    } finally {
      holder.close();
    }
    expect(app.errors).toEqual([]);
  });
});
