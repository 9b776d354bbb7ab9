// Finds the first Hopf point of the lid-driven cavity with Onset and with FreeFEM, and checks the targets.
import { parseArgs } from 'node:util';
import { formatUncertain } from '../../core/figures/chart/uncertain.ts';
import { table } from '../../core/cli/table.ts';
import { PEER_CELLS, runFreeFem, runOnset, type Attempt } from './contenders.ts';
import { gigabytes, judge, percentOff, type Verdict } from './targets.ts';
import { conclude } from './verdicts.ts';

const NO_PEER = `FreeFEM (FreeFem++) is not installed, so the speed targets were NOT checked.
On Debian or Ubuntu: apt-get install freefem++ libfreefem++ libopenblas0-pthread`;

function wholeNumber(flag: string, text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${flag} takes a whole number above 0.`);
  return Number(text);
}

/** The run of median time, with the largest memory of all. */
function typical(attempts: Attempt[]): Attempt {
  const median = attempts.toSorted((a, b) => a.seconds - b.seconds)[Math.floor(attempts.length / 2)];
  return { ...median, bytes: Math.max(...attempts.map(({ bytes }) => bytes)) };
}

function describeAttempts(attempts: Map<string, Attempt>): string[] {
  const peer = attempts.get('FreeFEM');
  const ratio = (attempt: Attempt, key: 'seconds' | 'bytes') =>
    peer?.[key] ? ` (×${(attempt[key] / peer[key]).toFixed(2)})` : '';
  const rows = [...attempts].map(([name, attempt]) => [
    name,
    attempt.ranOn,
    attempt.unknowns?.toLocaleString('en-US') ?? '',
    `${attempt.seconds.toFixed(1)} s${ratio(attempt, 'seconds')}`,
    `${gigabytes(attempt.bytes)}${ratio(attempt, 'bytes')}`,
    formatUncertain(attempt.reynolds, attempt.errors?.reynolds),
    formatUncertain(attempt.frequency, attempt.errors?.frequency),
    `${percentOff(attempt).toFixed(3)} %`,
  ]);
  return table(['run', 'on', 'unknowns', 'wall time', 'peak memory', 'Re', 'ω', 'Re off by'], rows);
}

async function race(cells: number, rounds: number): Promise<Map<string, Attempt>> {
  const contenders = Object.entries({
    FreeFEM: () => runFreeFem(cells),
    hopf: () => runOnset('hopf', 'auto'),
    steady: () => runOnset('steady', 'auto'),
    'hopf on wasm': () => runOnset('hopf', 'wasm'),
  });
  const attempts = new Map<string, Attempt[]>();
  // They take turns, so that a change in the machine's load falls on all alike.
  for (let round = 1; round <= rounds; round++) {
    for (const [name, run] of contenders) {
      process.stderr.write(`Round ${round} of ${rounds}: ${name}… `);
      const attempt = await run();
      process.stderr.write(attempt ? `${attempt.seconds.toFixed(1)} s\n` : 'not installed\n');
      if (attempt) attempts.set(name, [...(attempts.get(name) ?? []), attempt]);
    }
  }
  return new Map([...attempts].map(([name, all]) => [name, typical(all)]));
}

async function main(): Promise<Verdict[]> {
  const { values } = parseArgs({
    options: { cells: { type: 'string', default: String(PEER_CELLS) }, rounds: { type: 'string', default: '1' } },
  });
  const cells = wholeNumber('cells', values.cells);
  const attempts = await race(cells, wholeNumber('rounds', values.rounds));
  const peer = attempts.get('FreeFEM');
  const verdicts = judge({
    peer: peer && cells === PEER_CELLS ? peer : null,
    hopf: attempts.get('hopf')!,
    steady: attempts.get('steady')!,
    wasm: attempts.get('hopf on wasm')!,
  });

  console.log(['', ...describeAttempts(attempts)].join('\n'));
  if (!peer) console.log(`\n${NO_PEER}`);
  else if (cells !== PEER_CELLS) console.log(`\nThe speed targets refer to FreeFEM at ${PEER_CELLS} cells.`);
  return verdicts;
}

await conclude(main);
