import { execFileSync, spawnSync } from 'node:child_process';
import { createReadStream, createWriteStream, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { brotliDecompressSync, createBrotliDecompress } from 'node:zlib';
import { chromium, type Browser } from 'playwright-core';
import { exclusively } from '../../build/setup/lock.js';
import { ROOT } from '../../build/setup/paths.js';

const require = createRequire(import.meta.url);
const PACKAGE = join(require.resolve('@sparticuz/chromium'), '..', '..');
const { version } = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8')) as { version: string };
const CACHE = join(ROOT, 'node_modules', '.cache', 'chromium');
const UNPACKED = join(CACHE, version);

const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome'];

/** Left to itself, a browser calls its maker at every start. */
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--no-pings',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

// WebGL 2 without a graphics card. The package's own flags would also switch the same-origin policy off.
const FLAGS = [
  ...QUIET,
  '--use-gl=angle',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Everything but WebGL is drawn several times faster without the emulated card.
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-accelerated-2d-canvas',
];

const fontConfiguration = `<fontconfig>
  <dir>/usr/share/fonts</dir><dir>${join(UNPACKED, 'fonts')}</dir><cachedir>${join(UNPACKED, 'font-cache')}</cachedir>
</fontconfig>`;

/** The package's own unpacking lets a second process start a half-written browser, and leaves out the libraries. */
async function unpack(): Promise<void> {
  if (existsSync(UNPACKED)) return;
  const draft = `${UNPACKED}.draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  for (const archive of ['al2023', 'swiftshader', 'fonts']) {
    const input = brotliDecompressSync(readFileSync(join(PACKAGE, 'bin', `${archive}.tar.br`)));
    execFileSync('tar', ['-x', '--no-same-owner', '-f', '-'], { cwd: draft, input });
  }
  await writeFile(join(draft, 'fonts.conf'), fontConfiguration);
  await pipeline(
    createReadStream(join(PACKAGE, 'bin', 'chromium.br')),
    createBrotliDecompress({ chunkSize: 2 ** 21 }),
    createWriteStream(join(draft, 'chromium'), { mode: 0o755 }),
  );
  renameSync(draft, UNPACKED);
}

/** Ubuntu's `chromium-browser` may be a script that only tells how to install one, so each is asked for its version. */
function browserOnPath(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return PROGRAMS.flatMap((name) => folders.map((folder) => join(folder, name))).find(
    (path) => existsSync(path) && spawnSync(path, ['--version']).status === 0,
  );
}

/** The one that ONSET_BROWSER names, or else an installed one. Where Linux on x64 has none, the one that npm brings. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath = process.env.ONSET_BROWSER || browserOnPath();
  if (executablePath) return chromium.launch({ executablePath, args: FLAGS });
  if (process.platform !== 'linux' || process.arch !== 'x64')
    return chromium.launch({ channel: 'chrome', args: FLAGS });
  if (!existsSync(UNPACKED)) await exclusively(join(CACHE, 'lock'), unpack);
  return chromium.launch({
    executablePath: join(UNPACKED, 'chromium'),
    args: [...FLAGS, '--in-process-gpu', '--no-zygote', '--font-render-hinting=none'],
    env: { ...process.env, LD_LIBRARY_PATH: join(UNPACKED, 'lib'), FONTCONFIG_PATH: UNPACKED },
  });
}
