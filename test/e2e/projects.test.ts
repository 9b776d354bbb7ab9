import { existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Project } from '../../core/project/project.ts';
import { openApp, type App } from './harness.ts';
import { OnsetWindow } from './pages/window.ts';

const SWEEP = `name: Fold
parameters: { a: 0, b: 1 }
equations:
  x: x' = b - a - x^2
start: { x: 1 }
studies:
  steady: { kind: branch, vary: { a: [0, 5] }, sweep: { b: [1, 2] } }
`;

describe('projects in the window', () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'onset window ')));
  const path = join(folder, 'my work.onset');
  let app: App;
  let onset: OnsetWindow;

  async function open(file: string): Promise<void> {
    await app.page.keyboard.press('Control+o');
    await onset.answerFileDialog(file, 'Open');
  }

  beforeAll(async () => {
    app = await openApp();
    onset = new OnsetWindow(app.page);
    await onset.gallery.waitFor();
  });
  afterAll(async () => {
    await app.close();
    rmSync(folder, { recursive: true });
  });

  it('says why a file is refused', async () => {
    writeFileSync(join(folder, 'letter.onset'), 'Dear reader');
    await open(join(folder, 'letter.onset'));
    expect(await onset.toasts.innerText()).toContain('not an Onset project');
    expect(await onset.gallery.isVisible()).toBe(true);
  });

  it('opens a study file, and chooses among the runs of its sweep', async () => {
    writeFileSync(join(folder, 'fold.yaml'), SWEEP);
    await open(join(folder, 'fold.yaml'));
    await onset.tree.run('steady');
    await onset.tree.untilRuns('Complete');
    await onset.inspector.untilShows('Fold LP1');
    // The editor has filled the centre, and gives it back evenly.
    const [diagram, last] = await Promise.all([
      onset.panel('Diagram').boundingBox(),
      onset.panel('Pseudospectrum').boundingBox(),
    ]);
    expect(Math.abs(diagram!.width - last!.width) + Math.abs(diagram!.height - last!.height)).toBeLessThan(10);
    expect((await onset.inspector.read('a')).value).toBeCloseTo(1, 6);
    await onset.inspector.root.getByLabel('Run of the sweep').selectOption({ label: 'b = 2' });
    expect((await onset.inspector.read('a')).value).toBeCloseTo(2, 6);
  });

  it('saves under a name, asks before it replaces a file, and opens it again', async () => {
    await onset.inspector.root.getByLabel('Notes on this run').fill('Two parabolas');
    await onset.menu('File', 'Save As…');
    await onset.answerFileDialog(join(folder, 'letter'), 'Save');
    await app.page.getByRole('dialog').getByText('letter.onset is already there').waitFor();
    await app.page.getByLabel('File name').focus();
    await onset.answerFileDialog(join(folder, 'my work'), 'Save');
    await app.page.getByRole('banner').getByText('my work').waitFor();
    expect(existsSync(path)).toBe(true);

    await onset.menu('File', 'Close Project');
    await onset.gallery.waitFor();
    await open(path);
    await onset.inspector.untilShows('Fold LP1');
    expect((await onset.inspector.read('a')).value).toBeCloseTo(2, 6);
    expect(await onset.inspector.root.getByLabel('Notes on this run').inputValue()).toBe('Two parabolas');
  });

  it('only shows a project that another program holds', async () => {
    await onset.menu('File', 'Close Project');
    await onset.gallery.waitFor();
    const holder = Project.open(path);
    await open(path);
    await app.page.getByText('Read-only.').waitFor();
    await onset.inspector.untilShows('Fold LP1');
    expect(await onset.tree.row('steady').getByRole('button').count()).toBe(0);
    await onset.menu('File', 'Close Project');
    await onset.gallery.waitFor();
    holder.close();
  });

  it('stops a run, closes, reopens and resumes it', async () => {
    const step = async () => Number(/\d+/.exec(await onset.inspector.heading.innerText())?.[0]);
    await onset.gallery.getByRole('button', { name: 'Lid-driven cavity' }).click();
    await onset.inspector.untilShows(/^Step [1-9]/);
    await onset.jobs.getByRole('button', { name: 'Stop' }).click();
    await onset.tree.untilRuns('Stopped');
    await onset.menu('File', 'Close Project');

    await onset.gallery.getByRole('region', { name: 'Projects' }).getByRole('button', { name: 'cavity' }).click();
    await onset.inspector.untilShows(/^Step/);
    await app.page.keyboard.press('End');
    const [stoppedAt, energy] = [await step(), await onset.inspector.read('energy')];
    await onset.jobs.getByRole('button', { name: 'Resume' }).click();
    await expect.poll(step, { timeout: 90_000 }).toBeGreaterThan(stoppedAt);
    await app.page.keyboard.press('Control+.');
    await onset.tree.untilRuns('Stopped');

    await app.page.keyboard.press('Home');
    while ((await step()) < stoppedAt) await app.page.keyboard.press('ArrowRight');
    expect(await onset.inspector.read('energy')).toEqual(energy);
    expect(await onset.tree.root.getByText(/^Run \d/).count()).toBe(1);
    expect(app.errors).toEqual([]);
  });
});
