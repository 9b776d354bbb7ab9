import type { Command } from 'commander';
import { isOdeName } from '../formats/xpp/name.ts';
import { BadInput, EXIT } from './exit.ts';
import { studyFileBytes } from './load.ts';
import { printableLines } from './text.ts';

interface ConvertFlags {
  readonly to?: string;
  readonly force?: boolean;
}

async function convertCommand(path: string, { to, force = false }: ConvertFlags): Promise<void> {
  if (!isOdeName(path)) throw new BadInput(`${path}: Only XPPAUT files, whose names end in .ode, can be converted.`);
  if (to !== undefined && !/\.ya?ml$/i.test(to)) throw new BadInput(`--to ${to}: The name must end in .yaml or .yml.`);
  const bytes = await studyFileBytes(path);
  if (to === undefined) return void process.stdout.write(bytes);

  const { writeWhole, WriteFailure } = await import('../jobs/exports/whole-file.ts');
  try {
    await writeWhole({ path: to, overwrite: force, project: path }, (put) => put(bytes));
  } catch (error) {
    const { message } = error as Error;
    if (!(error instanceof WriteFailure)) {
      throw new BadInput(message, ...(message.endsWith('already exists.') ? ['Add --force to replace it.'] : []));
    }
    process.stderr.write(printableLines([message]));
    process.exitCode = EXIT.failed;
  }
}

export function addConvertCommand(program: Command): void {
  program
    .command('convert')
    .description('write the study file for an XPPAUT model')
    .argument('<file>', 'an XPPAUT file (*.ode)')
    .option('--to <file>', 'the study file to write (default: standard output)')
    .option('--force', 'replace that file if it exists')
    .action(convertCommand);
}
