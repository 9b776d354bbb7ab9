// Times the window in a real browser: during a run, on selecting a point, and on opening a large project.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { connect, type CoreClient } from '../../core/api/client.ts';
import { Project } from '../../core/project/project.ts';
import { openApp, type App } from '../e2e/harness.ts';
import { PanelClock } from './panel-clock.ts';
import type { Verdict } from './targets.ts';
import { conclude } from './verdicts.ts';

const MOST_STEPS = 10;
const OPENINGS = 5;

const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
const ms = (value: number) => `${value.toFixed(0)} ms`;
const slowest = (changes: Record<string, number>) => Math.max(...Object.values(changes));

async function addExample(core: CoreClient, id: string): Promise<{ model: number; study: string }> {
  const example = (await core.examples()).find((each) => each.id === id);
  if (example === undefined) throw new Error(`There is no example ${id}.`);
  return { model: await core.addExample(id), study: example.study };
}

async function untilIdle(core: CoreClient): Promise<void> {
  while ((await core.jobs()).length > 0) await sleep(100);
}

/** A probe is a call to the core and then a frame of the page, which is what a click waits for. */
async function duringRun({ page }: App, core: CoreClient): Promise<Verdict> {
  const delays: number[] = [];
  for (let isRunning = true; isRunning; await sleep(100)) {
    const began = performance.now();
    isRunning = (await core.jobs()).length > 0;
    await page.evaluate(() => new Promise(requestAnimationFrame));
    delays.push(performance.now() - began);
  }
  const [median, most, worst] = [0.5, 0.95, 1].map((share) => quantile(delays, share));
  return {
    target: 'during a run: 95 % of probes within 100 ms',
    measured: `${ms(most)}; median ${ms(median)}, worst ${ms(worst)} of ${delays.length}`,
    met: delays.length < 20 ? null : most <= 100,
  };
}

async function selecting(clock: PanelClock, runId: number, stored: string[]): Promise<Verdict> {
  const steps = stored.filter((key) => key.startsWith('#'));
  const keys = [
    ...steps.filter((_, index) => index % Math.ceil(steps.length / MOST_STEPS) === 0),
    ...stored.filter((key) => /^\w/.test(key)),
  ];
  if (keys.length < 3) throw new Error('The run has stored too few states to select among.');
  await clock.select({ runId, key: keys[0] });
  const times: Record<string, number>[] = [];
  for (const key of keys.slice(1)) times.push(await clock.select({ runId, key }));
  for (const panel of Object.keys(times[0]).sort()) {
    console.log(`${panel}, in ms: ${times.map((time) => time[panel]?.toFixed(0) ?? '–').join(', ')}`);
  }
  const totals = times.map(slowest);
  return {
    target: 'a stored point: panels within 200 ms',
    measured: `median ${ms(quantile(totals, 0.5))}, worst ${ms(quantile(totals, 1))} of ${totals.length}`,
    met: quantile(totals, 0.5) <= 200,
  };
}

async function exploring(example: string): Promise<Verdict[]> {
  await using app = await openApp();
  const core = connect(app.url);
  const clock = await PanelClock.on(app.page);
  const { path } = await core.createProject(join(app.home, 'explored.onset'));
  const { model, study } = await addExample(core, example);
  process.stderr.write(`Running ${study} of ${example}…\n`);
  const runId = await core.startRun(model, study);
  const responsive = await duringRun(app, core);
  const { status } = await core.run(runId);
  if (status !== 'complete') throw new Error(`The run has ${status}.`);

  const copy = `${path}-copy.onset`;
  await core.saveCopy(copy, false);
  using project = Project.open(copy, true);
  return [responsive, await selecting(clock, runId, project.stateKeys(runId))];
}

/** Copies a project's only run, with all its states, until there are so many. */
function multiply(path: string, runId: number, count: number): void {
  using project = Project.open(path);
  const run = project.log.header(runId);
  const save = { ...project.log.stored(runId)!, status: 'complete', message: null, points: run.points } as const;
  for (let runs = 1; runs < count; runs++) {
    project.log.save(project.log.add(run), save, { seconds: 0, engine: run.settings }, true);
  }
}

async function opening(): Promise<Verdict> {
  await using app = await openApp();
  const core = connect(app.url);
  const projects = [20, 200].map((runs) => ({ runs, path: join(app.home, `${runs}.onset`), times: [] as number[] }));
  const { model, study } = await addExample(core, 'bratu');
  const original = await core.startRun(model, study);
  await untilIdle(core);
  for (const { runs, path } of projects) {
    await core.saveCopy(path, false);
    multiply(path, original, runs);
  }
  await core.closeProject();

  const clock = await PanelClock.on(app.page);
  // They take turns, and the first round only loads the panels' code.
  for (let round = 0; round <= OPENINGS; round++) {
    for (const { path, times } of projects) {
      const time = slowest(await clock.time(() => core.openFile(path)));
      if (round > 0) times.push(time);
      await core.closeProject();
      await sleep(500);
    }
  }
  const [few, many] = projects.map(({ times }) => quantile(times, 0.5));
  return {
    target: '200 runs open within 1.5 times the time of 20',
    measured: `${(many / few).toFixed(2)} times: ${ms(many)} and ${ms(few)}`,
    met: many <= 1.5 * few,
  };
}

await conclude(async () => {
  const { values } = parseArgs({ options: { example: { type: 'string', default: 'cavity' } } });
  return [...(await exploring(values.example)), await opening()];
});
