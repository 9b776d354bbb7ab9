import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';

export interface Measurement {
  readonly seconds: number;
  /** Peak resident memory; 0 where the system does not tell. */
  readonly bytes: number;
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

const HAS_PROC = process.platform === 'linux';

/** Linux keeps the peak itself. Elsewhere this is the present size, and the peak is the largest sample. */
async function residentBytes(pid: number): Promise<number> {
  const kilobytes = HAS_PROC
    ? /VmHWM:\s*(\d+)/.exec(await readFile(`/proc/${pid}/status`, 'utf8'))?.[1]
    : (await promisify(execFile)('ps', ['-o', 'rss=', '-p', String(pid)])).stdout;
  return 1024 * Number(kilobytes ?? 0);
}

/** Runs a whole process, from its start to its end. Rejects when it cannot be started. */
export async function measure(command: string, args: string[], env = process.env): Promise<Measurement> {
  const start = performance.now();
  const child = spawn(command, args, { env, stdio: ['ignore', 'pipe', 'pipe'] });
  await once(child, 'spawn');
  let bytes = 0;
  const sample = async () => {
    // The process may end between two samples.
    const now = await residentBytes(child.pid!).catch(() => 0);
    bytes = Math.max(bytes, now);
  };
  const sampler = setInterval(() => void sample(), HAS_PROC ? 25 : 250);
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  clearInterval(sampler);
  return { seconds: (performance.now() - start) / 1000, bytes, status: child.exitCode, stdout, stderr };
}
