/** Writes out an ElementMatrix entry by entry, for other programs. The solvers never need that. */
import type { ElementMatrix, Entries, Patch, PatchSet, Table, Term } from './element-matrix.ts';

/** Before those at the same place are added up. They take 16 bytes each. */
const MOST_ENTRIES = 100_000_000;

/** The terms that join one component to another in one patch. */
interface Block {
  readonly set: PatchSet;
  readonly patch: Patch;
  readonly terms: readonly Term[];
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

function blocksOf({ pattern, parts }: ElementMatrix): Block[] {
  return parts.flatMap(({ patches: set, terms: all }) => {
    const groups = [...Map.groupBy(all, ({ test, trial }) => `${test.component} ${trial.component}`).values()];
    return set.patches.flatMap((patch) => {
      const { unknowns } = pattern.elements[patch.element];
      return groups.map((terms) => {
        const [{ test, trial }] = terms;
        return { set, patch, terms, rows: unknowns[test.component], columns: unknowns[trial.component] };
      });
    });
  });
}

/** Sums over the points of one direction: out[rest][j][J][i][I] = Σ_q data[rest][q][J][I] · test[q][i] · trial[q][j]. */
function contract(data: Float64Array, height: number, width: number, test: Table, trial: Table): Float64Array {
  const [size, tall] = [height * width, height * test.functions];
  const out = new Float64Array((data.length / test.points) * test.functions * trial.functions);
  for (let slab = 0; slab * size < data.length; slab++) {
    const [q, rest] = [slab % test.points, Math.floor(slab / test.points)];
    for (let j = 0; j < trial.functions; j++) {
      for (let i = 0; i < test.functions; i++) {
        const factor = test.values[q * test.functions + i] * trial.values[q * trial.functions + j];
        if (factor === 0) continue;
        for (let J = 0; J < width; J++) {
          const [to, from] = [((rest * trial.functions + j) * width + J) * tall + i * height, slab * size + J * height];
          for (let I = 0; I < height; I++) out[to + I] += factor * data[from + I];
        }
      }
    }
  }
  return out;
}

/** Σ Bᵀ diag(c) B over the terms, column-major. */
function valuesOf({ set, patch, terms, rows, columns }: Block, families: readonly number[]): Float64Array {
  const sum = new Float64Array(rows.length * columns.length);
  for (const { test, trial, coefficient } of terms) {
    const [left, right] = [test, trial].map(({ component, orders }) =>
      set.bases[patch.basis][families[component]].map((tables, d) => tables[orders[d]]),
    );
    const points = left.reduce((count, table) => count * table.points, 1);
    let data = coefficient.subarray(patch.firstPoint, patch.firstPoint + points);
    for (let d = 0, height = 1, width = 1; d < left.length; d++) {
      data = contract(data, height, width, left[d], right[d]);
      [height, width] = [height * left[d].functions, width * right[d].functions];
    }
    for (let k = 0; k < sum.length; k++) sum[k] += data[k];
  }
  return sum;
}

/** Adds up, in place, the entries of each row that share a column, and drops the zeros. */
function merged(starts: Int32Array, columns: Int32Array, values: Float64Array): Entries {
  const size = starts.length - 1;
  const [rows, sums] = [new Int32Array(columns.length), new Float64Array(size)];
  let count = 0;
  for (let row = 0; row < size; row++) {
    for (let k = starts[row]; k < starts[row + 1]; k++) sums[columns[k]] += values[k];
    for (const column of columns.slice(starts[row], starts[row + 1]).sort()) {
      if (sums[column] === 0) continue;
      [rows[count], columns[count], values[count]] = [row, column, sums[column]];
      sums[column] = 0;
      count++;
    }
  }
  return { rows: rows.subarray(0, count), columns: columns.subarray(0, count), values: values.subarray(0, count) };
}

/** Row by row, with each place once and no zeros. */
export function assemble(matrix: ElementMatrix): Entries {
  const { pattern, entries } = matrix;
  const blocks = blocksOf(matrix);
  const total = blocks.reduce((sum, { rows, columns }) => sum + rows.length * columns.length, entries.rows.length);
  if (total > MOST_ENTRIES) {
    const millions = (count: number): string => `${Math.ceil(count / 1e6)} million`;
    throw new Error(
      `The matrix has up to ${millions(total)} entries, and may have ${millions(MOST_ENTRIES)}. Run the study with a lower order or accuracy.`,
    );
  }

  const starts = new Int32Array(pattern.size + 1);
  for (const { rows, columns } of blocks) {
    for (const row of rows) if (!pattern.replacedRows[row]) starts[row + 1] += columns.length;
  }
  for (const row of entries.rows) starts[row + 1]++;
  for (let row = 0; row < pattern.size; row++) starts[row + 1] += starts[row];

  const next = starts.slice();
  const [columns, values] = [new Int32Array(starts[pattern.size]), new Float64Array(starts[pattern.size])];
  const put = (row: number, column: number, value: number): void => {
    columns[next[row]] = column;
    values[next[row]++] = value;
  };
  for (const block of blocks) {
    const dense = valuesOf(block, pattern.families);
    block.rows.forEach((row, i) => {
      if (pattern.replacedRows[row]) return;
      for (let j = 0; j < block.columns.length; j++) put(row, block.columns[j], dense[j * block.rows.length + i]);
    });
  }
  entries.rows.forEach((row, k) => put(row, entries.columns[k], entries.values[k]));
  return merged(starts, columns, values);
}
