// The allocator that all threads share: boundary tags, free lists by power of two, neighbours merged on release.
// Freed blocks are used before fresh memory, whatever size they had, since the first touch of a page is slow.
import { heapExhausted } from './host';

const LOCK: usize = 64;
const TOP: usize = 68;
const PAGES: usize = 72;
const USED: usize = 76;
const BINS: usize = 128;
const HEADER: usize = 16;
const GRAIN: usize = 64;
/** The first block, placed so that every payload starts a cache line. */
const FIRST: usize = 1024 - HEADER;
const MAX_PAGES: i32 = 65535;

@unmanaged
class Block {
  size: usize;
  /** The size of the block below when that is free, else 0. */
  freeBelow: usize;
  /** Where the pointer to this block is kept in its free list; 0 while in use. */
  link: usize;
  next: usize;
}

function block(address: usize): Block {
  return changetype<Block>(address);
}

function binOf(size: usize): usize {
  return BINS + 4 * (31 - clz(size));
}

function lock(): void {
  for (let spins = 0; atomic.cmpxchg<i32>(LOCK, 0, 1) != 0; spins++) {
    if (spins > 1000) atomic.wait<i32>(LOCK, 1, 50_000);
  }
  seeGrowth();
}

function unlock(): void {
  atomic.store<i32>(LOCK, 0);
}

/** A thread's bounds checks lag behind growth by another thread until it grows the memory itself, if only by 0. */
export function seeGrowth(): void {
  if (memory.size() < atomic.load<i32>(PAGES)) memory.grow(0);
}

function enlist(address: usize, size: usize): void {
  const bin = binOf(size);
  const head = load<usize>(bin);
  block(address).size = size;
  block(address).link = bin;
  block(address).next = head;
  if (head) block(head).link = address + offsetof<Block>('next');
  store<usize>(bin, address);
  block(address + size).freeBelow = size;
}

function delist(address: usize): void {
  const free = block(address);
  store<usize>(free.link, free.next);
  if (free.next) block(free.next).link = free.link;
  free.link = 0;
  block(address + free.size).freeBelow = 0;
}

function takeFree(size: usize): usize {
  for (let bin = binOf(size); bin < BINS + 128; bin += 4) {
    let address = load<usize>(bin);
    for (let tries = 0; address && tries < 32; tries++, address = block(address).next) {
      const spare = block(address).size - size;
      if (block(address).size < size) continue;
      delist(address);
      block(address).size = size;
      if (spare) {
        block(address + size).freeBelow = 0;
        enlist(address + size, spare);
      }
      return address;
    }
  }
  return 0;
}

function takeFresh(size: usize): usize {
  const address = max(load<usize>(TOP), FIRST);
  const pages = <i32>((<u64>address + <u64>size + 4096) >> 16) + 1;
  const present = memory.size();
  if (pages > present) {
    const generous = min(max(pages, 2 * present), MAX_PAGES);
    if (pages > MAX_PAGES || (memory.grow(generous - present) < 0 && memory.grow(pages - present) < 0)) return 0;
    atomic.store<i32>(PAGES, memory.size());
  }
  store<usize>(TOP, address + size);
  block(address).size = size;
  block(address).freeBelow = 0;
  block(address).link = 0;
  return address;
}

/** Uninitialised memory. The size is a float, so that no product of dimensions wraps around. */
export function allocate(bytes: f64): usize {
  let address: usize = 0;
  if (bytes < <f64>MAX_PAGES * 65536) {
    const size = (<usize>bytes + HEADER + GRAIN - 1) & ~(GRAIN - 1);
    lock();
    address = takeFree(size);
    if (!address) address = takeFresh(size);
    if (address) store<usize>(USED, load<usize>(USED) + size);
    unlock();
  }
  if (!address) heapExhausted(<f64>load<usize>(TOP) + bytes);
  return address + HEADER;
}

export function allocateZeros(bytes: f64): usize {
  const address = allocate(bytes);
  memory.fill(address, 0, <usize>bytes);
  return address;
}

export function release(payload: usize): void {
  if (!payload) return;
  lock();
  let address = payload - HEADER;
  let size = block(address).size;
  store<usize>(USED, load<usize>(USED) - size);
  const above = address + size;
  const below = block(address).freeBelow;
  if (below) {
    address -= below;
    size += below;
    delist(address);
  }
  if (above == load<usize>(TOP)) {
    store<usize>(TOP, address);
  } else {
    if (block(above).link) {
      size += block(above).size;
      delist(above);
    }
    enlist(address, size);
  }
  unlock();
}

export function bytesInUse(): f64 {
  return <f64>load<usize>(USED);
}

/** The buffers that each thread keeps for itself. */
export enum Scratch {
  Packed,
  Swaps,
  Update,
  Front,
  Positions,
  Targets,
  Staged,
  Batch,
  Forming,
  Model,
  Count,
}

/** Globals belong to an instance, and so to a thread. */
let scratchTable: usize = 0;

/** This thread's buffer of at least this size. Its contents are lost when it has to grow. */
export function scratch(slot: Scratch, bytes: f64): usize {
  if (!scratchTable) scratchTable = allocateZeros(4 * Scratch.Count);
  const entry = scratchTable + 4 * slot;
  const held = load<usize>(entry);
  if (held && <f64>(block(held - HEADER).size - HEADER) >= bytes) return held;
  store<usize>(entry, 0);
  release(held);
  const larger = allocate(bytes + min(bytes / 8, 1e6));
  store<usize>(entry, larger);
  return larger;
}

/** Gives a buffer back if it is so large that the heap could not afford one for every thread. */
export function trimScratch(slot: Scratch): void {
  const entry = scratchTable + 4 * slot;
  const held = scratchTable ? load<usize>(entry) : 0;
  if (!held || block(held - HEADER).size < 1 << 25) return;
  store<usize>(entry, 0);
  release(held);
}
