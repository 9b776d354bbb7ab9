// `npm run package`: the portable archive, and the installers where Electron's runtime is at hand.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { chooseNode } from './package/node.ts';
import { makePortableArchive } from './package/portable.ts';
import { installedElectron } from './setup/electron.js';
import { ROOT } from './setup/paths.js';

interface Flags {
  readonly out: string;
  readonly node?: string;
  readonly electron?: string;
  readonly only?: 'archive' | 'installers' | 'unpacked';
}

const say = (line: string): void => void process.stdout.write(`${line}\n`);

/** npm runs scripts in the package's folder, but the user's file names are relative to where they stood. */
const usersPath = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

function electronFolder(): string | undefined {
  const executable = installedElectron();
  if (executable === null) return undefined;
  return join(dirname(executable), process.platform === 'darwin' ? '../../..' : '.');
}

async function makeAll({ out, node, electron = electronFolder(), only }: Flags, scratch: string): Promise<void> {
  if (only === undefined || only === 'archive') {
    const runtime = chooseNode(node);
    say(`Made ${makePortableArchive(runtime, scratch, out)}, with Node ${runtime.version} from ${runtime.path}.`);
  }
  if (only === 'archive') return;
  if (electron === undefined) {
    const reason = "Electron's runtime is not here. `npx install-electron` downloads it, and --electron names a copy.";
    if (only !== undefined) throw new Error(reason);
    return say(`Skipped the desktop installers: ${reason}`);
  }
  const { makeInstallers } = await import('./package/installers.ts');
  const made = await makeInstallers({ electronDist: electron, unpacked: only === 'unpacked', scratch, out }).catch(
    (error: Error) => {
      const advice = 'electron-builder downloads its tools on first use; `--only unpacked` needs none.';
      throw new Error(`The desktop installers were not made: ${error.message}\n${advice}`);
    },
  );
  for (const path of made) say(`Made ${path}.`);
}

const flags = new Command('npm run package --')
  .option('--out <folder>', 'where the results go', usersPath, join(ROOT, 'release'))
  .option('--node <file>', 'the Node for the portable archive', usersPath)
  .option('--electron <folder>', "an unpacked Electron (default: npm's, if it has been downloaded)", usersPath)
  .addOption(new Option('--only <part>', 'make only this').choices(['archive', 'installers', 'unpacked']))
  .parse()
  .opts<Flags>();

try {
  mkdirSync(flags.out, { recursive: true });
  const scratch = mkdtempSync(join(flags.out, '.draft-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  await makeAll(flags, scratch);
} catch (error) {
  process.stderr.write(`onset: ${(error as Error).message}\n`);
  process.exit(1);
}
