import { availableParallelism, cpus } from 'node:os';
import { table } from '../../core/cli/table.ts';
import type { Verdict } from './targets.ts';

const outcome = (met: boolean | null) => (met === null ? 'NOT CHECKED' : met ? 'met' : 'MISSED');

/** Runs a benchmark and prints its verdicts. The exit status is 1 if one is missed, else 2 if one is not checked. */
export async function conclude(benchmark: () => Promise<Verdict[]>): Promise<void> {
  try {
    const verdicts = await benchmark();
    const rows = verdicts.map(({ target, measured, met }) => [target, measured, outcome(met)]);
    console.log(`\n${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
    console.log(table(['target', 'measured', 'outcome'], rows).join('\n'));
    const outcomes = verdicts.map(({ met }) => met);
    process.exitCode = outcomes.includes(false) ? 1 : outcomes.includes(null) ? 2 : 0;
  } catch (error) {
    console.error(`\n${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  }
}
