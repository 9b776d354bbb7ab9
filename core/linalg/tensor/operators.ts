import { Arena, type Heap, requireIndex, requireLength } from '../dense/heap.ts';
import type { Address } from '../dense/kernels.ts';
import { ResidentCache } from '../dense/resident.ts';
import type { ElementMatrix, Jet, PatchSet, Pattern } from '../element-matrix.ts';
import { type MatrixRecord, PART_FIELDS, writeJets, writeMatrix, writePatchSet, writePattern } from './records.ts';

/** Sum factorisation in the heap, and the copies there of what it works on. See `Algebra` for the operations. */
export class TensorOperators {
  readonly patterns: ResidentCache<Pattern, Address>;
  private readonly heap: Heap;
  private readonly patchSets: ResidentCache<PatchSet, Address>;
  private readonly matrices: ResidentCache<ElementMatrix, MatrixRecord>;
  /** The pattern that each set was last checked against. */
  private readonly fitted = new WeakMap<PatchSet, Pattern>();

  constructor(heap: Heap) {
    this.heap = heap;
    this.patterns = new ResidentCache(heap, 16, writePattern);
    this.patchSets = new ResidentCache(heap, 64, writePatchSet);
    this.matrices = new ResidentCache(heap, 8, writeMatrix);
  }

  /** Begins an operation: addresses from before are void, and those from now on stay valid until the next. */
  trim(): void {
    this.patterns.trim();
    this.patchSets.trim();
    this.matrices.trim();
  }

  matrixAddress(matrix: ElementMatrix): Address {
    const { address, parts } = this.matrices.get(matrix);
    matrix.parts.forEach((part, p) => {
      const patches = this.patchSetAddress(matrix.pattern, part.patches);
      this.heap.integers[parts / 4 + PART_FIELDS * p] = patches;
    });
    return address;
  }

  evaluate(pattern: Pattern, patches: PatchSet, jets: readonly Jet[], x: Float64Array): Float64Array[] {
    requireLength(x, pattern.size, 'The vector');
    this.trim();
    const { heap } = this;
    const { points } = patches;
    using arena = new Arena(heap);
    const values = arena.reserve(8 * points * jets.length);
    const [space, set] = [this.patterns.get(pattern), this.patchSetAddress(pattern, patches)];
    heap.kernels.evaluate(space, set, points, writeJets(arena, pattern, jets), jets.length, arena.doubles(x), values);
    return jets.map((_, j) => heap.read(values + 8 * points * j, points));
  }

  integrate(
    pattern: Pattern,
    patches: PatchSet,
    jets: readonly Jet[],
    densities: readonly Float64Array[],
    into: Float64Array,
  ): void {
    requireLength(into, pattern.size, 'The vector');
    this.trim();
    const { heap } = this;
    const { points } = patches;
    using arena = new Arena(heap);
    const values = arena.reserve(8 * points * jets.length);
    jets.forEach((_, j) => {
      requireLength(densities[j], points, 'A density');
      heap.write(values + 8 * points * j, densities[j]);
    });
    const [space, set, sums] = [
      this.patterns.get(pattern),
      this.patchSetAddress(pattern, patches),
      arena.doubles(into),
    ];
    heap.kernels.integrate(space, set, points, writeJets(arena, pattern, jets), jets.length, values, sums);
    into.set(heap.view(sums, into.length));
  }

  apply(matrix: ElementMatrix, x: Float64Array, transposed: boolean): Float64Array {
    const { size } = matrix.pattern;
    requireLength(x, size * Math.ceil(x.length / Math.max(1, size)), 'The vector');
    this.trim();
    const { heap } = this;
    using arena = new Arena(heap);
    const [space, record] = [this.patterns.get(matrix.pattern), this.matrixAddress(matrix)];
    const [input, output] = [arena.doubles(x), arena.reserve(8 * x.length)];
    for (let offset = 0; offset < 8 * x.length; offset += 8 * size) {
      heap.kernels.apply(space, record, Number(transposed), input + offset, output + offset);
    }
    return heap.read(output, x.length);
  }

  private patchSetAddress(pattern: Pattern, set: PatchSet): Address {
    if (this.fitted.get(set) !== pattern) {
      requireFit(pattern, set);
      this.fitted.set(set, pattern);
    }
    return this.patchSets.get(set);
  }
}

/** Patches of another mesh would make the kernels write beyond their arrays. */
function requireFit({ elements, families }: Pattern, set: PatchSet): void {
  const sizes = set.bases.map((basis) => ({
    points: basis[0].reduce((count, [table]) => count * table.points, 1),
    functions: families.map((family) => basis[family].reduce((count, [table]) => count * table.functions, 1)),
  }));
  for (const { element, basis, firstPoint } of set.patches) {
    const { points, functions } = sizes[basis];
    requireIndex(element, elements.length, 'Element');
    requireIndex(firstPoint + points - 1, set.points, 'Point');
    functions.forEach((count, c) => requireLength(elements[element].unknowns[c], count, "An element's component"));
  }
}
