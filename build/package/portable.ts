import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  chmodSync,
  cpSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { layOutApplication } from './application.ts';
import type { Runtime } from './node.ts';
import { notice } from './notices.ts';

const IS_WINDOWS = process.platform === 'win32';
const NAME = `onset-${manifest.version}-${process.platform}-${process.arch}`;

const WINDOWS_LAUNCHER = '@"%~dp0..\\runtime\\node.exe" "%~dp0..\\dist\\onset.js" %*\r\n';

/** Whatever the packager's umask, every user can read the unpacked copy. */
function openToAll(folder: string): void {
  for (const name of ['.', ...readdirSync(folder, { recursive: true, encoding: 'utf8' })]) {
    const path = join(folder, name);
    chmodSync(path, statSync(path).mode & 0o100 ? 0o755 : 0o644);
  }
}

function tar(folder: string, archive: string): void {
  // Git's tar, which may come first on the path, writes no zip files.
  const program = IS_WINDOWS ? join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'tar.exe') : 'tar';
  const owner = process.platform === 'linux' ? ['--owner=0', '--group=0', '--numeric-owner'] : [];
  execFileSync(program, ['-c', '-a', '-f', archive, ...owner, NAME], {
    cwd: folder,
    stdio: 'inherit',
    // macOS would add a hidden file to each.
    env: { ...process.env, COPYFILE_DISABLE: '1' },
  });
}

/** Makes the archive in `scratch`, moves it to `out` when it is whole, and gives its path. */
export function makePortableArchive(node: Runtime, scratch: string, out: string): string {
  const folder = join(scratch, NAME);
  layOutApplication(folder, 'command');
  cpSync(node.path, join(folder, 'runtime', IS_WINDOWS ? 'node.exe' : 'node'), { dereference: true });
  appendFileSync(
    join(folder, 'THIRD-PARTY.txt'),
    notice(`Node.js ${node.version}`, readFileSync(node.licence, 'utf8')),
  );

  const launcher = join(folder, 'bin', IS_WINDOWS ? 'onset.cmd' : 'onset');
  cpSync(join(import.meta.dirname, 'onset.sh'), launcher);
  if (IS_WINDOWS) writeFileSync(launcher, WINDOWS_LAUNCHER);
  chmodSync(launcher, 0o755);
  openToAll(folder);

  const archive = NAME + (IS_WINDOWS ? '.zip' : '.tar.gz');
  tar(scratch, archive);
  renameSync(join(scratch, archive), join(out, archive));
  return join(out, archive);
}
