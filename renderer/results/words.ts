import { formatPlain } from '../../core/figures/chart/uncertain.ts';
import type { RunStatus } from '../../core/project/records.ts';
import type { BranchEnd, PointType, Values } from '../../core/studies/result.ts';

export const POINT_NAMES: Record<PointType, string> = {
  fold: 'Fold',
  branch: 'Branch point',
  hopf: 'Hopf point',
  mark: 'Mark',
};

export const STATUS_NAMES: Record<RunStatus, string> = {
  queued: 'Waiting',
  running: 'Running',
  complete: 'Complete',
  failed: 'Failed',
  stopped: 'Stopped',
};

export const END_NAMES: Record<BranchEnd, string> = {
  range: 'left its range',
  stop: 'met a stop',
  closed: 'closed on itself',
  steps: 'used up its steps',
  runaway: 'ran off',
  unresolved: 'could not be resolved',
  failed: 'failed',
  stopped: 'not yet',
};

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Five digits, where there is no room for an error. */
export function brief(value: number): string {
  return formatPlain(Number(value.toPrecision(5))).replaceAll('-', '−');
}

export function assignments(values: Values): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${brief(value)}`)
    .join(', ');
}

export function duration(seconds: number): string {
  if (seconds < 59.5) return `${seconds.toPrecision(2)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

export function size(bytes: number): string {
  if (bytes >= 1e9) return `${(bytes / 1e9).toFixed(1)} GB`;
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

/** The time for today, and the date for any other day. */
export function moment(iso: string): string {
  const date = new Date(iso);
  return (date.toDateString() === new Date().toDateString() ? TIME : DATE).format(date);
}
