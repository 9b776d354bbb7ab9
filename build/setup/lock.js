import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const HEARTBEAT_MS = 2_000;
const ABANDONED_MS = 60_000;

/**
 * @param {number} pid
 * @returns {boolean}
 */
function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'EPERM';
  }
}

/**
 * A claim is a file named `pid@host`. Its age tells where the pid cannot: on another node of a cluster, or once reused.
 * @param {string} folder
 * @param {string} claim
 * @returns {boolean}
 */
function isLive(folder, claim) {
  const renewed = statSync(join(folder, claim), { throwIfNoEntry: false })?.mtimeMs;
  if (renewed === undefined || Date.now() - renewed > ABANDONED_MS) return false;
  const [pid, host] = claim.split('@');
  return host !== hostname() || isRunning(Number(pid));
}

/**
 * Runs `work` while no other process does. Each files a claim and then looks for others, so of two at least one sees
 * the other and withdraws. Nobody has to break a dead process's lock, which could not be done without a race.
 * @param {string} folder
 * @param {() => Promise<void>} work
 * @returns {Promise<void>}
 */
export async function exclusively(folder, work) {
  const own = `${process.pid}@${hostname()}`;
  const claim = () => writeFileSync(join(folder, own), `${Date.now()}\n`);
  const withdraw = () => rmSync(join(folder, own), { force: true });
  mkdirSync(folder, { recursive: true });
  for (let attempt = 0; ; attempt++) {
    claim();
    if (!readdirSync(folder).some((other) => other !== own && isLive(folder, other))) break;
    withdraw();
    if (attempt === 3) process.stderr.write('onset: waiting for another set-up to finish…\n');
    await sleep(50 + 200 * Math.random());
  }
  const heartbeat = setInterval(claim, HEARTBEAT_MS);
  try {
    await work();
  } finally {
    clearInterval(heartbeat);
    withdraw();
  }
}
