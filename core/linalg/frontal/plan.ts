import type { Arena } from '../dense/heap.ts';
import type { Address } from '../dense/kernels.ts';
import type { Pattern } from '../element-matrix.ts';
import { dissect, type Piece } from './dissection.ts';
import { schedule, type Stage } from './schedule.ts';

/** The symbolic factorisation. Its figures are for real arithmetic, if no pivot is delayed. */
export interface Plan {
  /** A Tree of assembly/records.ts. */
  readonly tree: Address;
  readonly nodeCount: number;
  readonly stages: readonly Stage[];
  readonly flops: number;
  readonly factorBytes: number;
  /** The most that fronts and waiting Schur complements take at one time on one thread. */
  readonly workingBytes: number;
}

/** The unknowns of a front: those that it eliminates, and those that also meet elements outside its subtree. */
interface FrontLists {
  readonly owned: number[];
  readonly passed: number[];
}

export function writePlan(arena: Arena, pattern: Pattern, threads: number): Plan {
  const pieces = dissect(pattern);
  const fronts = listFronts(pattern, pieces);
  const nodes = new Int32Array(6 * pieces.length);
  const owners = new Int32Array(pattern.size);
  const length = fronts.reduce((sum, { owned, passed }) => sum + owned.length + passed.length, pattern.elements.length);
  const lists = new Int32Array(length);
  let start = 0;
  pieces.forEach(({ left, right, elements }, node) => {
    const { owned, passed } = fronts[node];
    nodes.set([left, right, start, owned.length, passed.length, elements.length], 6 * node);
    for (const unknown of owned) owners[unknown] = node;
    for (const list of [owned, passed, elements]) {
      lists.set(list, start);
      start += list.length;
    }
  });
  const flops = fronts.map(({ owned, passed }) => (2 / 3) * ((owned.length + passed.length) ** 3 - passed.length ** 3));
  return {
    tree: arena.integers([pieces.length, arena.integers(nodes), arena.integers(lists), arena.integers(owners)]),
    nodeCount: pieces.length,
    stages: schedule(pieces, flops, threads),
    flops: flops.reduce((sum, count) => sum + count, 0),
    factorBytes: fronts.reduce((sum, front) => sum + storedBytes(front), 24 * pattern.size),
    workingBytes: workingBytes(pieces, fronts),
  };
}

/** An unknown is eliminated at the lowest node whose subtree has all its elements, or at the root if it has none. */
function listFronts({ size, elements }: Pattern, pieces: readonly Piece[]): FrontLists[] {
  const root = pieces.length - 1;
  const groupsOf = (piece: Piece): Int32Array[] => Array.from(piece.elements).flatMap((e) => elements[e].unknowns);
  const [firstLeaf, lastLeaf] = [new Int32Array(size).fill(-1), new Int32Array(size)];
  const leafGroups = pieces.map(groupsOf);
  leafGroups.forEach((groups, node) => {
    for (const group of groups) {
      for (let i = 0; i < group.length; i++) {
        if (firstLeaf[group[i]] < 0) firstLeaf[group[i]] = node;
        lastLeaf[group[i]] = node;
      }
    }
  });
  const listedAt = new Int32Array(size).fill(-1);
  const fronts: FrontLists[] = [];
  pieces.forEach(({ left, right, first }, node) => {
    const front: FrontLists = { owned: [], passed: [] };
    for (const group of left < 0 ? leafGroups[node] : [fronts[left].passed, fronts[right].passed]) {
      for (let i = 0; i < group.length; i++) {
        const unknown = group[i];
        if (listedAt[unknown] === node) continue;
        listedAt[unknown] = node;
        (firstLeaf[unknown] >= first && lastLeaf[unknown] <= node ? front.owned : front.passed).push(unknown);
      }
    }
    fronts.push(front);
  });
  for (let unknown = 0; unknown < size; unknown++) if (firstLeaf[unknown] < 0) fronts[root].owned.push(unknown);
  return fronts;
}

/** Two trapezoids as ../dense/assembly/trapezoid.ts packs them, and the front's labels, vector and record. */
function storedBytes({ owned, passed }: FrontLists): number {
  const order = owned.length + passed.length;
  const panels = Math.ceil(owned.length / 4);
  return 2 * 8 * 4 * panels * (order - 2 * (panels - 1)) + 24 * order + 192;
}

function workingBytes(pieces: readonly Piece[], fronts: readonly FrontLists[]): number {
  const complement = (node: number): number => (node < 0 ? 0 : 8 * fronts[node].passed.length ** 2);
  let [waiting, mostWaiting, largestFront] = [0, 0, 0];
  pieces.forEach(({ left, right }, node) => {
    const { owned, passed } = fronts[node];
    // The front, and one of its trapezoids on the way to an overflow store.
    largestFront = Math.max(largestFront, 8 * (owned.length + passed.length) ** 2 + storedBytes(fronts[node]) / 2);
    waiting += complement(node) - complement(left) - complement(right);
    mostWaiting = Math.max(mostWaiting, waiting);
  });
  return largestFront + mostWaiting;
}
