// The exports of the WebAssembly module; kernels.ts declares their types.
import { subtractProduct } from './gemm';
import { partialLu } from './lu';
import { solveUnitLower } from './trsm';

export { useSystemBlas } from './gemm';
export { dotLanes, moebiusLanes, scaleLanes } from './lanes';
export { updateStrip } from './lu';
export { accumulateRows, projectRows } from './tall';
export { allocate, bytesInUse, release } from './heap';
export { apply, evaluate, integrate } from '../../tensor/assembly/operators';
export { factorFronts, prepareFactors, releaseFactors } from '../../frontal/assembly/factor';
export { solveDownward, solveUpward } from '../../frontal/assembly/solve';

export function gemm(complex: bool, m: i32, n: i32, k: i32, a: usize, b: usize, c: usize, ld: i32): void {
  if (complex) subtractProduct<v128>(m, n, k, a, b, c, ld);
  else subtractProduct<f64>(m, n, k, a, b, c, ld);
}

export function trsm(complex: bool, m: i32, n: i32, l: usize, b: usize, ld: i32): void {
  if (complex) solveUnitLower<v128>(m, n, l, b, ld);
  else solveUnitLower<f64>(m, n, l, b, ld);
}

export function lu(complex: bool, matrix: usize, size: i32, candidates: i32, rows: usize, columns: usize): i32 {
  if (complex) return partialLu<v128>(matrix, size, candidates, rows, columns);
  return partialLu<f64>(matrix, size, candidates, rows, columns);
}
