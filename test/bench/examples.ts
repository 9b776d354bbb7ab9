// Runs the literature's cases of geometry and wavenumbers, each as a whole process, beside FreeFEM's cavity.
import { parseArgs } from 'node:util';
import { runExample, runFreeFem, PEER_CELLS } from './contenders.ts';
import { gigabytes, type Verdict } from './targets.ts';
import { conclude } from './verdicts.ts';

const MOST_TIME = 2;
const MOST_BYTES = 2e9;

/** Each example, with those of its studies that are one case each. */
const CASES = {
  'deep-groove': ['steady'],
  'shallow-groove': ['steady'],
  'corrugated-wall': ['periods'],
  'rotating-lid': ['steady'],
  'heated-cylinder': ['modes', 'rings', 'lowest'],
  'l-shape': ['onsets'],
  'square-with-hole': ['onsets'],
  poiseuille: ['modes', 'critical'],
  'convection-layer': ['critical'],
  'bratu-disk': ['fold'],
  'channel-cylinder': ['steady'],
  'channel-cylinder-gmsh': ['steady'],
};

async function main(): Promise<Verdict[]> {
  const { values } = parseArgs({ options: { example: { type: 'string', multiple: true } } });
  const peer = await runFreeFem(PEER_CELLS);
  console.log(peer ? `FreeFEM's cavity: ${peer.seconds.toFixed(1)} s` : 'FreeFEM is not installed.');
  const verdicts: Verdict[] = [];
  for (const [example, studies] of Object.entries(CASES)) {
    for (const study of values.example?.includes(example) === false ? [] : studies) {
      process.stderr.write(`${example} ${study}…\n`);
      const { seconds, bytes, status, stderr } = await runExample(example, study);
      if (status !== 0) throw new Error(`${example} ${study} ended with the status ${status}.\n${stderr.slice(-2000)}`);
      const ratio = peer && seconds / peer.seconds;
      verdicts.push({
        target: `${example} ${study}: at most ${MOST_TIME} times FreeFEM's time, under ${gigabytes(MOST_BYTES)}`,
        measured: `${seconds.toFixed(1)} s${ratio ? ` (×${ratio.toFixed(2)})` : ''}, ${gigabytes(bytes)}`,
        met: bytes < MOST_BYTES && (ratio === null ? null : ratio <= MOST_TIME),
      });
    }
  }
  return verdicts;
}

await conclude(main);
