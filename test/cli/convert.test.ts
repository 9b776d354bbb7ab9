import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { outcomeOf, sandbox, startNode } from '../build/sandbox.ts';
import { LAUNCHER, reportOf } from './onset.ts';

const FILES = {
  'spring.ode': "par k=1\nx'=v\nv'=-k*x\ninit x=1\naux T.E=v^2\n",
  'late.ode': "par a=1\nx'=-delay(x,a)\n",
};
const inFolder = (folder, ...args) => outcomeOf(startNode(folder, [LAUNCHER, ...args]));

describe('an .ode file on the command line', () => {
  it('runs with --set and into a project, with its warnings kept off the JSON', async () => {
    const folder = sandbox(FILES);
    const outcome = await inFolder(folder, 'run', 'spring.ode', '--set', 'k=4', '--project', 'p.onset', '--json');
    expect(reportOf(outcome).studies.simulation.measures.x).toBeCloseTo(Math.cos(40), 8);
    expect(outcome.stderr).toContain("spring.ode: Line 5: 'T.E' is called 'T_E' here.");
    expect((await inFolder(folder, 'show', 'p.onset')).stdout).toMatch(/At t = 20, k = 4[^]*the period 3\.14159/);
  });

  it('is converted to standard output or to a new file, and a refusal writes nothing', async () => {
    const folder = sandbox(FILES);
    const { stdout } = await inFolder(folder, 'convert', 'spring.ode');
    await inFolder(folder, 'convert', 'spring.ode', '--to', 'out.yaml');
    const again = await inFolder(folder, 'convert', 'spring.ode', '--to', 'out.yaml');
    const refused = await inFolder(folder, 'convert', 'late.ode', '--to', 'out.yaml', '--force');
    expect([again.status, again.stderr]).toEqual([2, expect.stringContaining('--force')]);
    expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('late.ode:2:5: Delays (delay)')]);
    expect(stdout).toContain("v: v' = -k * x");
    expect(readFileSync(join(folder, 'out.yaml'), 'utf8')).toBe(stdout);
    expect(readdirSync(folder).sort()).toEqual(['late.ode', 'out.yaml', 'spring.ode']);
  });
});
