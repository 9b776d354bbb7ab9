// Writes patterns, patches and matrices into the heap, field by field as assembly/records.ts declares them.
import { type Arena, requireIndex, requireLength } from '../dense/heap.ts';
import type { Address } from '../dense/kernels.ts';
import type { ElementMatrix, Jet, MatrixPart, PatchBasis, PatchSet, Pattern, Table, Term } from '../element-matrix.ts';

/** The fields of a Part. The first is its patch set, which is cached apart and so filled in at each use. */
export const PART_FIELDS = 7;

export interface MatrixRecord {
  readonly address: Address;
  readonly parts: Address;
}

export function writePattern(arena: Arena, pattern: Pattern): Address {
  const { size, dimension, families, elements, replacedRows } = pattern;
  requireLength(replacedRows, size, 'The list of replaced rows');
  const groups = elements.flatMap((element) => element.unknowns);
  const starts = new Int32Array(groups.length + 1);
  groups.forEach((group, g) => (starts[g + 1] = starts[g] + group.length));
  requireLength(starts, elements.length * families.length + 1, 'The list of components by element');
  const unknowns = new Int32Array(starts[groups.length]);
  groups.forEach((group, g) => unknowns.set(group, starts[g]));
  for (let i = 0; i < unknowns.length; i++) requireIndex(unknowns[i], size, 'Unknown');
  const arrays = [
    arena.integers(families),
    arena.integers(starts),
    arena.integers(unknowns),
    arena.flags(replacedRows),
  ];
  return arena.integers([size, dimension, families.length, elements.length, ...arrays]);
}

function writeTable(arena: Arena, { points, functions, values }: Table): Address {
  // The values, their transpose, and the mean over the points of Σ|value|.
  const length = points * functions;
  const numbers = new Float64Array(2 * length + 1);
  for (let q = 0; q < points; q++) {
    for (let i = 0; i < functions; i++) {
      const value = values[q * functions + i];
      numbers[q * functions + i] = numbers[length + i * points + q] = value;
      numbers[2 * length] += Math.abs(value) / points;
    }
  }
  const address = arena.doubles(numbers);
  return arena.integers([points, functions, address, address + 8 * length, address + 16 * length]);
}

function writeBasis(arena: Arena, basis: PatchBasis): Address {
  const orders = Math.max(...basis.flat().map((tables) => tables.length));
  const tables = basis
    .flat()
    .flatMap((byOrder) => Array.from({ length: orders }, (_, k) => (byOrder[k] ? writeTable(arena, byOrder[k]) : 0)));
  const points = basis[0].reduce((count, [table]) => count * table.points, 1);
  const widths = basis.map((family) => family.reduce((count, [t]) => count * Math.max(t.points, t.functions), 1));
  return arena.integers([points, Math.max(...widths), basis[0].length, orders, arena.integers(tables)]);
}

export function writePatchSet(arena: Arena, set: PatchSet): Address {
  const bases = set.bases.map((basis) => writeBasis(arena, basis));
  const patches = set.patches.toSorted((a, b) => a.basis - b.basis);
  const elements = patches.reduce((count, patch) => Math.max(count, patch.element + 1), 0);
  const fields = new Int32Array(3 * patches.length);
  const [first, next] = [new Int32Array(elements).fill(-1), new Int32Array(patches.length)];
  patches.forEach(({ element, basis, firstPoint }, p) => {
    fields[3 * p] = element;
    fields[3 * p + 1] = bases[basis];
    fields[3 * p + 2] = firstPoint;
    next[p] = first[element];
    first[element] = p;
  });
  return arena.integers([
    patches.length,
    arena.integers(fields),
    elements,
    arena.integers(first),
    arena.integers(next),
  ]);
}

/** Four bits to a direction. */
const packOrders = (jet: Jet): number => jet.orders.reduce((packed, order, d) => packed | (order << (4 * d)), 0);

export function writeJets(arena: Arena, pattern: Pattern, jets: readonly Jet[]): Address {
  const fields: number[] = [];
  for (const jet of jets) {
    requireIndex(jet.component, pattern.families.length, 'Component');
    fields.push(jet.component, packOrders(jet));
  }
  return arena.integers(fields);
}

const compareJets = (a: Jet, b: Jet): number => a.component - b.component || packOrders(a) - packOrders(b);

function distinctJets(jets: Jet[]): Jet[] {
  return jets.sort(compareJets).filter((jet, i) => i === 0 || compareJets(jets[i - 1], jet) !== 0);
}

/** By block, and within a block so that terms which share their later directions stand together. */
function compareTerms(a: Term, b: Term): number {
  let difference = a.test.component - b.test.component || a.trial.component - b.trial.component;
  for (let d = a.test.orders.length - 1; d >= 0; d--) {
    difference ||= a.test.orders[d] - b.test.orders[d] || a.trial.orders[d] - b.trial.orders[d];
  }
  return difference;
}

function partFields(arena: Arena, pattern: Pattern, { patches, terms }: MatrixPart): number[] {
  const tests = distinctJets(terms.map((term) => term.test));
  const trials = distinctJets(terms.map((term) => term.trial));
  const coefficients = new Map<Float64Array, Address>();
  const fields: number[] = [];
  for (const { test, trial, coefficient } of terms.toSorted(compareTerms)) {
    requireLength(coefficient, patches.points, 'A coefficient');
    const address = coefficients.get(coefficient) ?? arena.doubles(coefficient);
    coefficients.set(coefficient, address);
    const testIndex = tests.findIndex((jet) => compareJets(jet, test) === 0);
    const trialIndex = trials.findIndex((jet) => compareJets(jet, trial) === 0);
    fields.push(test.component, packOrders(test), trial.component, packOrders(trial), testIndex, trialIndex, address);
  }
  const [testJets, trialJets] = [writeJets(arena, pattern, tests), writeJets(arena, pattern, trials)];
  return [0, terms.length, arena.integers(fields), tests.length, testJets, trials.length, trialJets];
}

export function writeMatrix(arena: Arena, { pattern, parts, entries }: ElementMatrix): MatrixRecord {
  const { rows, columns, values } = entries;
  requireLength(rows, values.length, 'The list of rows');
  requireLength(columns, values.length, 'The list of columns');
  for (let e = 0; e < values.length; e++) {
    requireIndex(rows[e], pattern.size, 'Row');
    requireIndex(columns[e], pattern.size, 'Column');
  }
  const partRecords = arena.integers(parts.flatMap((part) => partFields(arena, pattern, part)));
  const lists = [arena.integers(rows), arena.integers(columns), arena.doubles(values)];
  return { address: arena.integers([parts.length, partRecords, values.length, ...lists]), parts: partRecords };
}
