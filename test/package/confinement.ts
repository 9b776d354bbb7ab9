// Prefixes for a command, on Linux.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

const IS_ROOT = process.getuid?.() === 0;

/** Its full path, since the commands run without a PATH. */
const tool = (name: string) =>
  spawnSync('sh', ['-c', `PATH=$PATH:/usr/sbin:/sbin command -v ${name}`], { encoding: 'utf8' }).stdout?.trim() || name;

/** Runs it in a network namespace of its own, which has loopback and nothing else. */
export const OFFLINE = [
  ...[tool('unshare'), '--net', ...(IS_ROOT ? [] : ['--map-current-user', '--keep-caps'])],
  ...['/bin/sh', '-c', `${tool('ip')} link set lo up && exec "$@"`, 'sh'],
];

export const AS_ORDINARY_USER = [
  ...[tool('setpriv'), '--inh-caps=-all', '--ambient-caps=-all'],
  ...(IS_ROOT ? ['--reuid=65534', '--regid=65534', '--clear-groups'] : []),
];

/** Logs what it and all its threads and children connect to, send and start. */
export const traced = (log: string) => [
  ...[
    tool('strace'),
    '--follow-forks',
    '--seccomp-bpf',
    '--quiet=all',
    '--interruptible=never',
    '--output-append-mode',
  ],
  ...['--string-limit=0', '--trace=connect,bind,sendto,sendmsg,sendmmsg,execve', `--output=${log}`],
];

/** Whether these prefixes work here. If not, it says that `what` is skipped. */
export function isPossible(prefix: readonly string[], what: string): boolean {
  const works = spawnSync(prefix[0], [...prefix.slice(1), '/bin/true']).status === 0;
  if (!works) process.stderr.write(`SKIPPED: ${what}, since this fails here: ${prefix.join(' ')} true\n`);
  return works;
}

/** The server listened on loopback; no other call named a network address, and only these programs were started. */
export function expectSilence(log: string, programs: readonly string[]): void {
  const calls = readFileSync(log, 'utf8').split('\n');
  const addressed = calls.filter((call) => call.includes('AF_INET'));
  expect(addressed).toEqual([expect.stringMatching(/ bind\(.*"127\.0\.0\.1"/)]);
  // Names may also be looked up through a daemon of the system.
  expect(calls.filter((call) => /connect\(.*resolve/.test(call))).toEqual([]);
  const started = calls.flatMap((call) => /execve\(".*?([^/"]+)"/.exec(call)?.[1] ?? []);
  expect(new Set(started)).toEqual(new Set(programs));
}
