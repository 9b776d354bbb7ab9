import { join, sep } from 'node:path';
import { suitableNode } from '../../core/library/runtime.js';
import { runStep } from './child.js';
import { CORE_ENTRIES } from './entries.js';
import { filesUnder, isFresh, refresh } from './freshness.js';
import { exclusively } from './lock.js';
import { manualFiles } from './manual.js';
import { installPackages, packagesAreCurrent } from './packages.js';
import { DIST, ROOT, STATE } from './paths.js';

/** @typedef {{ name: string, isDone: () => boolean, run: () => Promise<void> }} Stage */

const MANIFESTS = [join(ROOT, 'package.json'), join(ROOT, 'package-lock.json')];

/**
 * @param {{ name: string, purpose: string, script: string, sources: () => string[], outputs: string[] }} recipe
 * @returns {Stage}
 */
function buildStage({ name, purpose, script, sources, outputs }) {
  const path = join(ROOT, 'build', script);
  const target = { inputs: () => [path, ...MANIFESTS, ...sources()], outputs, stamp: join(STATE, name) };
  return {
    name,
    isDone: () => isFresh(target),
    run: () => refresh(target, () => runStep(purpose, suitableNode(), [join(ROOT, 'build', 'compile.ts'), name])),
  };
}

/**
 * Each needs those before it.
 * @type {Stage[]}
 */
const STAGES = [
  { name: 'packages', isDone: packagesAreCurrent, run: installPackages },
  buildStage({
    name: 'kernels',
    purpose: 'compiling the WebAssembly kernels',
    script: 'wasm.ts',
    sources: () => filesUnder(join(ROOT, 'core', 'linalg')).filter((path) => path.includes(`${sep}assembly${sep}`)),
    outputs: [join(ROOT, 'core', 'linalg', 'dense', 'generated', 'module.ts')],
  }),
  buildStage({
    name: 'bundle',
    purpose: 'bundling',
    script: 'bundle.ts',
    sources: () => [join(ROOT, 'build', 'setup', 'entries.js'), ...filesUnder(join(ROOT, 'core'))],
    outputs: Object.keys(CORE_ENTRIES).map((name) => join(DIST, `${name}.js`)),
  }),
  buildStage({
    name: 'renderer',
    purpose: 'building the window',
    script: 'renderer.ts',
    sources: () => [
      ...['renderer', 'core', join('resources', 'pictures')].flatMap((name) => filesUnder(join(ROOT, name))),
      ...manualFiles(),
    ],
    outputs: ['index.html', 'main.js'].map((file) => join(DIST, 'renderer', file)),
  }),
  buildStage({
    name: 'shell',
    purpose: 'building the desktop shell',
    script: 'shell.ts',
    sources: () => [
      join(ROOT, 'build', 'bundle.ts'),
      ...['electron', 'core'].flatMap((name) => filesUnder(join(ROOT, name))),
    ],
    outputs: ['shell.js', 'core-process.js', 'preload.cjs'].map((file) => join(DIST, file)),
  }),
  buildStage({
    name: 'package',
    purpose: 'gathering the types and the licences',
    script: join('package', 'complete.ts'),
    sources: () => [
      ...['bundle', 'renderer', 'shell'].map((stamp) => join(STATE, stamp)),
      ...[join('build', 'package'), join('resources', 'fonts')].flatMap((name) => filesUnder(join(ROOT, name))),
    ],
    outputs: [join(DIST, 'types', 'index.d.ts'), join(DIST, 'THIRD-PARTY.txt')],
  }),
];

/**
 * Does what is missing up to the stage named `last`, or says why it cannot and ends the process.
 * @param {string} last
 * @returns {Promise<void>}
 */
export async function setUp(last) {
  try {
    const stages = STAGES.slice(0, STAGES.findIndex(({ name }) => name === last) + 1);
    if (stages.length === 0) throw new Error(`name a stage: ${STAGES.map(({ name }) => name).join(', ')}.`);
    if (stages.every((stage) => stage.isDone())) return;
    await exclusively(join(STATE, 'lock'), async () => {
      for (const stage of stages) if (!stage.isDone()) await stage.run();
    });
  } catch (error) {
    process.stderr.write(`onset: ${error instanceof Error ? error.message : String(error)}\n`);
    process.exit(1);
  }
}
