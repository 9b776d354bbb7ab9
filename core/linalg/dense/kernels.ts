import { MemoryRefusal } from '../solver.ts';
import { MODULE_BASE64 } from './generated/module.ts';
import type { OverflowStores } from './overflow.ts';
import type { BlasRoutines, SystemBlas } from './system-blas.ts';

/** A byte offset into the heap. */
export type Address = number;
/** WebAssembly takes a boolean as 0 or 1. */
type Flag = number;

/** The exports of assembly/index.ts, where each is described. */
// prettier-ignore
export interface Kernels {
  useSystemBlas(): void;
  allocate(bytes: number): Address;
  release(address: Address): void;
  bytesInUse(): number;

  gemm(complex: Flag, m: number, n: number, k: number, a: Address, b: Address, c: Address, ld: number): void;
  trsm(complex: Flag, m: number, n: number, l: Address, b: Address, ld: number): void;
  lu(complex: Flag, matrix: Address, size: number, candidates: number, rows: Address, columns: Address): number;
  updateStrip(task: number, job: Address): void;
  projectRows(task: number, tall: Address, count: number): void;
  accumulateRows(task: number, tall: Address, count: number): void;

  moebiusLanes(n: number, rows: Address, map: Address, x: Address, y: Address, step: number, work: Address): void;
  dotLanes(n: number, x: Address, y: Address, into: Address): void;
  scaleLanes(n: number, factor: Address, x: Address, keep: Flag, y: Address): void;

  evaluate(pattern: Address, set: Address, points: number, jets: Address, count: number, x: Address, to: Address): void;
  integrate(pattern: Address, set: Address, points: number, jets: Address, count: number, from: Address, y: Address): void;
  apply(pattern: Address, matrix: Address, transposed: Flag, x: Address, y: Address): void;

  prepareFactors(factors: Address): Flag;
  factorFronts(task: number, ranges: Address, factors: Address): void;
  solveUpward(task: number, ranges: Address, factors: Address, transposed: Flag, x: Address): void;
  solveDownward(task: number, ranges: Address, factors: Address, transposed: Flag, x: Address): void;
  releaseFactors(factors: Address): void;
}

/** Runs `updateStrip` for every strip on several threads, or returns false and does nothing. */
export type StripSharing = (strips: number, job: Address) => boolean;

/** All that 32-bit addresses reach. */
export const HEAP_BYTES = 2 ** 32;

let compiled: WebAssembly.Module | undefined;

export function kernelModule(): WebAssembly.Module {
  return (compiled ??= new WebAssembly.Module(Buffer.from(MODULE_BASE64, 'base64')));
}

export function createMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: 16, maximum: HEAP_BYTES / 65536, shared: true });
}

function withoutBlas(): never {
  throw new Error('The kernels called a BLAS that is not loaded.');
}

/** One thread's kernels on a memory that threads may share. */
export function instantiate(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  blas: SystemBlas | undefined,
  stores: OverflowStores,
  shareStrips: StripSharing,
): Kernels {
  const routines: BlasRoutines = blas?.bind(memory) ?? { systemGemm: withoutBlas, systemGemv: withoutBlas };
  const bytesAt = (address: Address, bytes: number): Uint8Array =>
    new Uint8Array(memory.buffer, address >>> 0, bytes >>> 0);
  const host = {
    ...routines,
    shareStrips,
    stash: (store: number, from: Address, bytes: number): number => stores.append(store, bytesAt(from, bytes)),
    unstash: (store: number, offset: number, to: Address, bytes: number): void =>
      stores.read(store, offset, bytesAt(to, bytes)),
    heapExhausted(needed: number): never {
      throw new MemoryRefusal(needed, needed > HEAP_BYTES ? HEAP_BYTES : memory.buffer.byteLength);
    },
    entryAstray(row: number, column: number): never {
      throw new RangeError(`The entry in row ${row} and column ${column} joins unknowns that share no element.`);
    },
    tableMissing(family: number, direction: number, order: number): never {
      throw new RangeError(`Family ${family} has no table of derivative ${order} along direction ${direction}.`);
    },
  };
  const kernels = new WebAssembly.Instance(module, { env: { memory }, host }).exports as unknown as Kernels;
  if (blas) kernels.useSystemBlas();
  return kernels;
}
