import { parseMemory, parseProjectName, parseThreads } from '../cli/flags.ts';
import type { RunFlags } from '../cli/prepare.ts';
import { offer } from '../language/suggest.ts';
import { RunRefused, type RunOptions } from './types.ts';

const NAMES = ['study', 'set', 'project', 'model', 'threads', 'kernels', 'memory', 'onProgress', 'signal'];

function parseKernels(text: string): RunFlags['kernels'] {
  if (text === 'auto' || text === 'wasm' || text === 'blas') return text;
  throw new Error('Give auto, wasm or blas.');
}

function parsed<T>(name: string, value: string | number | undefined, parse: (text: string) => T): T | undefined {
  try {
    return value === undefined ? undefined : parse(String(value));
  } catch (error) {
    throw new RunRefused(`The option ${name} cannot be ${value}. ${(error as Error).message}`);
  }
}

/** The options as the command's flags, under the same checks. */
export function flagsOf(options: RunOptions): RunFlags {
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown !== undefined)
    throw new RunRefused(`There is no option '${unknown}'. ${offer(unknown, NAMES, 'options')}`);
  const { study, set, project, model, threads, kernels, memory } = options;
  const isBytes = typeof memory === 'number' && memory >= 1 && Number.isFinite(memory);
  return {
    study: typeof study === 'string' ? [study] : study,
    set: set && Object.entries(set).map(([name, value]) => `${name}=${value}`),
    project: parsed('project', project, parseProjectName),
    model: model?.toString(),
    threads: parsed('threads', threads, parseThreads),
    kernels: parsed('kernels', kernels, parseKernels),
    memory: isBytes ? memory : parsed('memory', memory, parseMemory),
  };
}
