import { Option, type Command } from 'commander';
import { AXES, CHOICE, CONTENT, PAGE, spelled, type Setting } from './export-options.ts';
import type { ExportFlags } from './export-project.ts';

const GROUPS: Record<string, Record<string, Setting>> = {
  'What to take:': CHOICE,
  'What a plot shows:': CONTENT,
  'Axes and labels:': AXES,
  'The page:': PAGE,
};

const EXAMPLES = `
Examples:
  onset export cavity.onset --study steady --to diagram.pdf
  onset export cavity.onset --study steady --point H1 --mode critical --expression 'curl(u)' --to mode.png
  onset export cavity.onset --study steady --what table --to points.tex`;

function optionOf(name: string, { value, help, parse, repeats }: Setting): Option {
  if (value === undefined) return new Option(`--${spelled(name)}`, help);
  return new Option(`--${spelled(name)} <${value}>`, help).argParser((text, earlier: unknown = []) =>
    repeats ? [...(earlier as unknown[]), parse(text)] : parse(text),
  );
}

export function addExportCommand(program: Command): void {
  const command = program
    .command('export')
    .description("write a project's figures, tables and data to files")
    .argument('<file>', 'a project (*.onset)')
    .option('--to <file>', 'NAME.pdf, .svg, .png, .csv, .tex, .txt, .vtu or .mtx, or b.NAME for AUTO')
    .option('--figure <name>', 'a figure that is saved in the project')
    .option('--compose <file>', 'a figure of several panels, described in YAML or JSON')
    .option('--save <name>', 'keep the figure in the project under this name')
    .option('--list', 'list the runs, points, figures and tables that there are')
    .addHelpText('after', EXAMPLES)
    .action(async (path: string, flags: ExportFlags) => {
      process.exitCode = await (await import('./export-project.ts')).exportProject(path, flags);
    });
  for (const [heading, settings] of Object.entries(GROUPS)) {
    command.optionsGroup(heading);
    for (const [name, setting] of Object.entries(settings)) {
      command.addOption(optionOf(name, setting));
      if (setting.negates) command.option(`--no-${spelled(name)}`, 'leave them out');
    }
  }
}
