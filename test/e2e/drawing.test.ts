import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Keyboard } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openApp, type App } from './harness.ts';
import { DrawingPane } from './pages/drawing.ts';
import { EditorPane } from './pages/editor.ts';
import { OnsetWindow } from './pages/window.ts';

const MODEL = `parameters: { a: 0.5 }
domain:
  box: { x: [0, 6], y: [0, 4] } # the channel
fields: { u: vector, p: pressure }
equations:
  u: dt(u) = -grad(p) + lap(u)
  p: div(u) = 0
boundaries:
  ymin, ymax: u = 0
measures:
  outflow: integral(u.x, xmax)
resolution: { order: 3 }
studies:
  steady: { kind: steady }
`;
const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 90_000 });

// One visit: each test goes on where the last one left it.
describe('drawing a domain', () => {
  let folder: string;
  let app: App;
  let onset: OnsetWindow;
  let editor: EditorPane;
  let drawing: DrawingPane;
  let keyboard: Keyboard;

  async function enter(label: string, text: string) {
    await editor.field(label).fill(text);
    await keyboard.press('Enter');
  }

  beforeAll(async () => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'onset drawing ')));
    writeFileSync(join(folder, 'channel.yaml'), MODEL);
    app = await openApp({ project: join(folder, 'channel.yaml') });
    onset = new OnsetWindow(app.page);
    editor = new EditorPane(onset.panel('Model'));
    drawing = new DrawingPane(editor.root);
    keyboard = app.page.keyboard;
    await onset.tree.row('steady').waitFor();
    await keyboard.press('Control+e');
    await editor.preview.getByRole('button', { name: 'Draw', exact: true }).click();
    await drawing.label('xmax').waitFor();
  });
  afterAll(async () => {
    await app.close();
    rmSync(folder, { recursive: true, force: true });
  });

  it('draws a channel with a cylinder, each gesture as one step of the text', async () => {
    await drawing.take('box', 'outline');
    await drawing.drag([0, 1], [6, 3]);
    const channel = MODEL.replace('[0, 4]', '[1, 3]');
    expect(await editor.text()).toBe(channel);
    await drawing.take('circle', 'remove');
    await drawing.drag([2, 2], [2.4, 2]);
    const cut = channel.replace('channel\n', 'channel\n  remove:\n    - { name: body, centre: [2, 2], radius: 0.4 }\n');
    expect(await editor.text()).toBe(cut);
    await drawing.label('body').waitFor();
    await drawing.root.getByText(/First mesh: \d+ elements of order 3, with\s[\d,]+\sunknowns/).waitFor();

    await drawing.drag([2, 2], [3, 2.2]);
    expect(await editor.text()).toBe(cut.replace('[2, 2]', '[3, 2.2]'));
    await keyboard.press('Control+z');
    expect(await editor.text()).toBe(cut);
  });

  it('leaves an expression alone, and says so', async () => {
    await editor.field('Radius').fill('a');
    await drawing.handle('Radius at 2.5, 2, follows a').waitFor();
    const before = await editor.text();
    await drawing.drag([2.5, 2], [2.8, 2]);
    await onset.toasts.getByText('Radius follows a.').waitFor();
    expect(await editor.text()).toBe(before);
  });

  it('names boundaries by clicking, with their conditions and measures', async () => {
    await enter('Condition', 'u = 0');
    await enter('Name of the boundary', 'cylinder');
    await drawing.click([0, 1.5]);
    await enter('Condition', 'u = [(y - 1) * (3 - y), 0]');
    await drawing.click([6, 1.5]);
    await enter('Name of the boundary', 'outlet');
    await drawing.label('outlet').waitFor();
    expect(await editor.field('Name of the boundary').inputValue()).toBe('outlet');
    const text = await editor.text();
    expect(text).toContain('  ymin, ymax: u = 0\n  cylinder: u = 0\n  xmin: u = [(y - 1) * (3 - y), 0]\n');
    expect(text).toContain('integral(u.x, outlet)');
    await drawing.label('xmin').hover();
    expect(await app.page.getByRole('tooltip').locator('annotation').textContent()).toContain('3 - y');
  });

  it('bends a wall, and draws, moves and deletes by keyboard', async () => {
    await drawing.click([4.5, 3]);
    await drawing.drag([3, 3], [3, 3.6]);
    const bent = await editor.text();
    expect(bent).toContain('{ from: [6, 3], name: ymax, through: [3, 3.6] }');

    await drawing.root.getByLabel('What the shape is for').selectOption('refine');
    await app.page.mouse.move(...(await drawing.pixelOf([4, 2])));
    await drawing.canvas.press('p');
    for (const key of ['Space', 'ArrowRight', 'ArrowRight', 'Space', 'ArrowUp', 'Space', 'Enter'])
      await keyboard.press(key);
    expect(await editor.text()).toContain('  refine:\n    - { outline: [[4, 2], [4.2, 2], [4.2, 2.1]], size: 0.05 }\n');
    await drawing.handle('Corner 1').press('ArrowDown');
    expect(await editor.text()).toContain('[[4, 1.9], ');
    await drawing.canvas.press('Delete');
    expect(await editor.text()).toBe(bent);
  });

  it('says why a shape cannot be meshed, and still lets it be moved', async () => {
    await drawing.click([2, 2.5]);
    await drawing.drag([2, 2], [2, 1.5]);
    await editor.status.getByText('narrows to a point at (2, 1)').waitFor();
    await drawing.drag([2, 1.5], [2, 2]);
    await editor.status.getByText('No mistakes').waitFor();
  });

  it('runs what was drawn', async () => {
    await keyboard.press('Control+Enter');
    await onset.tree.untilRuns('Complete');
    expect((await onset.inspector.read('outflow')).value).toBeCloseTo(4 / 3, 3);
  });

  it('takes a Gmsh file in place of the shapes', async () => {
    await keyboard.press('Control+e');
    await drawing.root.getByRole('button', { name: 'Done' }).click();
    await editor.field('Attach the mesh file').click();
    await onset.answerFileDialog(join(import.meta.dirname, '../../resources/examples/channel-cylinder.msh'), 'Open');
    await eventually(() => editor.text()).toContain('domain:\n  mesh: channel-cylinder.msh\nfields');
    await editor.preview.locator('.domain-label').getByText('inlet').waitFor();
    expect(app.errors).toEqual([]);
  });
});
