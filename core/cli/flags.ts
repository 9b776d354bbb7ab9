import { InvalidArgumentError, Option, type Command } from 'commander';

const MOST_THREADS = 256;
const UNITS = 'KMGT';

export function parseThreads(text: string): number {
  const threads = /^\d+$/.test(text) ? Number(text) : 0;
  if (threads < 1 || threads > MOST_THREADS) {
    throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_THREADS}.`);
  }
  return threads;
}

/** Bytes, in powers of 1024 as in Slurm. The unit is required, since a bare 8 could mean any of them. */
export function parseMemory(text: string): number {
  const match = /^(\d+\.?\d*|\.\d+) ?([KMGT])(?:I?B)?$/.exec(text.toUpperCase());
  const bytes = match ? Math.floor(Number(match[1]) * 1024 ** (UNITS.indexOf(match[2]) + 1)) : 0;
  if (bytes < 1 || !Number.isSafeInteger(bytes)) {
    throw new InvalidArgumentError('Give a size with its unit, such as 512M or 4G.');
  }
  return bytes;
}

export const isProjectName = (path: string): boolean => /\.onset$/i.test(path);

export function parseProjectName(path: string): string {
  if (!isProjectName(path)) throw new InvalidArgumentError("A project's name ends in .onset.");
  return path;
}

/** For a flag that may be given several times. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** The flags that become AlgebraOptions. */
export function addEngineOptions(command: Command): Command {
  return command
    .option('--threads <n>', 'threads for the linear algebra (default: all cores)', parseThreads)
    .addOption(new Option('--kernels <kind>', 'dense kernels').choices(['auto', 'wasm', 'blas']).default('auto'))
    .option('--memory <size>', "limit for the factorisations, such as 4G (default: half the machine's)", parseMemory);
}
