import { readFile } from 'node:fs/promises';
import { basename, join, relative } from 'node:path';
import { build, type Metafile } from 'esbuild';
import vue from 'unplugin-vue/esbuild';
import { recordContents } from './contents.ts';
import { publish, removeLeftovers, type BuiltFile } from './publish.ts';
import { filesUnder } from './setup/freshness.js';
import { manualFiles } from './setup/manual.js';
import { DIST, ROOT } from './setup/paths.js';

const OUTPUT = join(DIST, 'renderer');
const PICTURES = join(ROOT, 'resources', 'pictures');

/** What is imported with `import()` becomes a chunk of its own, which the page fetches when it needs it. */
async function compile(): Promise<{ files: BuiltFile[]; metafile: Metafile }> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['renderer/main.ts'],
    outdir: OUTPUT,
    chunkNames: 'chunks/[name]-[hash]',
    assetNames: 'assets/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    target: ['chrome120', 'firefox128', 'safari17.4'],
    minify: true,
    // Every browser that runs the page reads WOFF2, which the style sheets list first.
    loader: { '.woff2': 'file', '.woff': 'empty', '.ttf': 'empty', '.svg': 'file', '.png': 'file' },
    define: {
      'process.env.NODE_ENV': '"production"',
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    plugins: [vue({ root: ROOT, isProduction: true, sourceMap: false })],
    logLevel: 'silent',
    metafile: true,
    write: false,
  });
  // main.css holds the styles of every chunk already.
  return { files: outputFiles.filter(({ path }) => !/^chunks.*\.css$/.test(relative(OUTPUT, path))), metafile };
}

async function copy(source: string, name: string): Promise<BuiltFile> {
  return { path: join(OUTPUT, name), contents: await readFile(source) };
}

/** The page fetches these from its own origin. */
async function manual(): Promise<BuiltFile[]> {
  const sources = manualFiles();
  const pages = sources.map((path) => basename(path)).filter((name) => name.endsWith('.md'));
  const copies = await Promise.all(sources.map((path) => copy(path, join('manual', basename(path)))));
  return [...copies, { path: join(OUTPUT, 'manual', 'pages.json'), contents: JSON.stringify(pages) }];
}

/** Writes the page to dist/renderer/. A build that fails leaves the one before it whole. */
export async function buildRenderer(): Promise<void> {
  const compiled = await compile();
  const pictures = filesUnder(PICTURES).map((path) => copy(path, join('pictures', relative(PICTURES, path))));
  const page = copy(join(ROOT, 'renderer', 'index.html'), 'index.html');
  const files = [...(await Promise.all([...pictures, page])), ...(await manual()), ...compiled.files];
  // What is referred to must be there before what refers to it.
  const rank = ({ path }: BuiltFile): number => ['main.css', 'main.js', 'index.html'].indexOf(relative(OUTPUT, path));
  await publish(files.toSorted((a, b) => rank(a) - rank(b)));
  await recordContents('renderer', [compiled], files);
  await removeLeftovers(filesUnder(OUTPUT));
}
