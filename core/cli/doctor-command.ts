import type { Command } from 'commander';
import type { AlgebraOptions } from '../linalg/algebra.ts';
import { EXIT } from './exit.ts';
import { addEngineOptions } from './flags.ts';
import { printableJson, printableLines } from './text.ts';

async function doctorCommand(flags: AlgebraOptions & { readonly json?: boolean }): Promise<void> {
  const { describeDiagnosis, diagnose } = await import('./doctor.ts');
  const diagnosis = await diagnose(flags);
  process.stdout.write(flags.json ? printableJson(diagnosis) : printableLines(describeDiagnosis(diagnosis)));
  process.exitCode = diagnosis.ok ? EXIT.done : EXIT.failed;
}

export function addDoctorCommand(program: Command): void {
  const command = program
    .command('doctor')
    .description('check this installation on a small problem')
    .option('--json', 'print one JSON object in place of the table');
  addEngineOptions(command).action(doctorCommand);
}
