import type { Algebra, AlgebraOptions } from '../linalg/algebra.ts';
import { createAlgebra as create } from '../linalg/create-algebra.ts';
import { NEEDED_MAJOR, NODE_SUFFICES } from './runtime.js';

/** The kernels and threads for `runStudies`, which computes in the caller's own process. */
export function createAlgebra(options?: AlgebraOptions): Algebra {
  if (NODE_SUFFICES) return create(options);
  throw new Error(`createAlgebra needs Node ${NEEDED_MAJOR}. On this Node, ${process.versions.node}, use run().`);
}
