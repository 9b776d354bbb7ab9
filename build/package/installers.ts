import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { build, type Configuration } from 'electron-builder';
import { CONFIGURATION } from '../electron-builder.ts';
import { layOutApplication } from './application.ts';
import { manifestOf } from './modules.ts';

const ICON_SIZES = [16, 24, 32, 48, 64, 128, 256, 512, 1024];

export interface InstallerRequest {
  /** An unpacked Electron. */
  readonly electronDist: string;
  /** Stop at the application's folder, for which electron-builder needs no tools of its own. */
  readonly unpacked: boolean;
  readonly scratch: string;
  readonly out: string;
}

async function drawIcons(folder: string): Promise<void> {
  await initWasm(readFileSync(fileURLToPath(import.meta.resolve('@resvg/resvg-wasm/index_bg.wasm'))));
  const drawing = readFileSync(join(import.meta.dirname, 'icon.svg'));
  mkdirSync(folder, { recursive: true });
  for (const size of ICON_SIZES) {
    const picture = new Resvg(drawing, { fitTo: { mode: 'width', value: size } }).render();
    writeFileSync(join(folder, `${size}x${size}.png`), picture.asPng());
  }
}

/** Builds the desktop application for this system, and gives the paths of what it made. */
export async function makeInstallers({ electronDist, unpacked, scratch, out }: InstallerRequest): Promise<string[]> {
  const projectDir = join(scratch, 'desktop');
  layOutApplication(projectDir, 'desktop');
  if (process.platform === 'darwin') {
    // They lie outside the bundle, which is all that is shipped there.
    cpSync(join(electronDist, 'LICENSE'), join(projectDir, 'LICENSE.electron.txt'));
    cpSync(join(electronDist, 'LICENSES.chromium.html'), join(projectDir, 'LICENSES.chromium.html'));
  }
  await drawIcons(join(projectDir, 'build', 'icons'));
  const folders: string[] = [];
  const config: Configuration = {
    ...CONFIGURATION,
    electronDist,
    electronVersion: manifestOf(join('node_modules', 'electron')).version,
    directories: { output: out },
    afterPack: ({ appOutDir }) => void folders.push(appOutDir),
  };
  const artifacts = await build({ projectDir, config, dir: unpacked, publish: 'never' });
  return [...folders, ...artifacts];
}
