import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { studyFileSchema } from '../language/read.ts';
import { checkCommand } from './check-command.ts';
import { addConvertCommand } from './convert-command.ts';
import { addDoctorCommand } from './doctor-command.ts';
import { addExportCommand } from './export-command.ts';
import { addEngineOptions, collect, parseProjectName } from './flags.ts';
import { addOpenCommand } from './open-command.ts';
import type { RunFlags } from './prepare.ts';
import { runCommand } from './run-command.ts';
import type { ShowFlags } from './show-command.ts';
import { printableJson, printableLines } from './text.ts';

const EPILOGUE = `
Example:
  onset run resources/examples/cavity.yaml --study steady

Exit status: 0 all done, 1 a study failed, 2 bad input, 130 stopped with Ctrl-C.`;

/** The commands and their flags. It throws a CommanderError in place of ending the process. */
export function createProgram(): Command {
  const program = new Command('onset')
    .description(`${manifest.description}.`)
    .version(manifest.version)
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError('Add --help to see the usage.')
    // The messages quote the user's arguments.
    .configureOutput({ outputError: (text, write) => write(printableLines(text.trimEnd().split('\n'))) })
    .exitOverride();

  const run = program
    .command('run')
    .description('run the studies of a file, or finish a project')
    .argument('<file>', 'a study file, an XPPAUT file (*.ode), or a project (*.onset)')
    .option('--study <name>', 'run only this study and those it starts from (repeatable)', collect)
    .option('--set <name=value>', "replace a parameter's value (repeatable)", collect)
    .option('--project <file>', 'keep the results in this project, as they come', parseProjectName)
    .option('--model <name>', 'of a project, run only the model with this name or number')
    .option('--json', 'print one JSON object in place of the tables');
  addEngineOptions(run).action(async (path: string, flags: RunFlags) => {
    process.exitCode = await runCommand(path, flags);
  });

  program
    .command('show')
    .description('print the newest run of each study in a project')
    .argument('<file>', 'a project (*.onset)')
    .option('--model <name>', 'only the model with this name or number')
    .option('--study <name>', 'only this study and those it starts from (repeatable)', collect)
    .option('--run <number>', 'only this run and those it starts from')
    .option('--list', 'list all runs in place of their results')
    .option('--json', 'print one JSON object in place of the tables')
    .action(async (path: string, flags: ShowFlags) => (await import('./show-command.ts')).showCommand(path, flags));

  addExportCommand(program);
  addConvertCommand(program);
  addOpenCommand(program);

  program
    .command('check')
    .description('validate a study file without solving')
    .argument('<file>', 'a study file or an XPPAUT file (*.ode)')
    .action(checkCommand);

  program
    .command('schema')
    .description('print the JSON Schema of study files, for editors')
    .action(() => {
      process.stdout.write(printableJson(studyFileSchema(), 2));
    });

  addDoctorCommand(program);

  return program;
}
