import { describeRun, type RunReport } from './report.ts';
import { printableJson, printableLines } from './text.ts';

const WIDTH_OFF_TERMINAL = 120;

/** Settles when all is written. */
export async function printReport(title: string, report: RunReport, seconds: number, json?: boolean): Promise<void> {
  const width = process.stdout.columns || WIDTH_OFF_TERMINAL;
  const output = json ? printableJson(report) : printableLines(describeRun(title, report, seconds, width));
  await new Promise((resolve) => process.stdout.write(output, resolve));
}
