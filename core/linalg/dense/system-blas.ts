import { createRequire } from 'node:module';
import type { LibraryHandle } from 'koffi';
import { Glibc, type Koffi } from './glibc.ts';
import { HEAP_BYTES } from './kernels.ts';

/** The routines that the kernels hand on, as assembly/host.ts declares them. Addresses are offsets into the heap. */
export interface BlasRoutines {
  // prettier-ignore
  systemGemm(
    complex: number, transposeB: number, m: number, n: number, k: number, alpha: number,
    a: number, lda: number, b: number, ldb: number, beta: number, c: number, ldc: number,
  ): void;
  systemGemv(transposed: number, m: number, n: number, a: number, lda: number, x: number, y: number): void;
}

export interface SystemBlas {
  readonly name: 'openblas' | 'accelerate';
  /** The processor that OpenBLAS has chosen its kernels for. */
  readonly core: string | undefined;
  /** The routines on a shared memory, which never moves. */
  bind(memory: WebAssembly.Memory): BlasRoutines;
}

const ACCELERATE = '/System/Library/Frameworks/Accelerate.framework/Accelerate';
const LIBRARIES: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: [ACCELERATE],
  win32: ['libopenblas.dll', 'openblas.dll'],
};
const UNIX_LIBRARIES = ['libopenblas.so.0', 'libopenblas.so'];
/** The start of the heap, which is all that a small problem touches. */
const SMALL_PAGES = 2 ** 22;
const [COLUMN_MAJOR, PLAIN, TRANSPOSED] = [102, 111, 112];

let found: SystemBlas | null | undefined;

/** Loads the library on the first call. */
export function findSystemBlas(): SystemBlas | undefined {
  if (found === undefined) {
    const koffi = attempt(() => createRequire(import.meta.url)('koffi') as Koffi);
    found = null;
    for (const file of LIBRARIES[process.platform] ?? UNIX_LIBRARIES) {
      found ??= (koffi && attempt(() => open(koffi, file))) ?? null;
    }
  }
  return found ?? undefined;
}

/** A library or a symbol that is absent makes koffi throw. */
function attempt<T>(load: () => T): T | undefined {
  try {
    return load();
  } catch {
    return undefined;
  }
}

function open(koffi: Koffi, file: string): SystemBlas {
  const glibc = process.platform === 'linux' ? attempt(() => new Glibc(koffi)) : undefined;
  const library = file === ACCELERATE ? koffi.load(file) : loadOpenBlas(koffi, glibc, file);
  const gemm = (name: string, scalar: string): ((...values: unknown[]) => void) =>
    library.func(
      `void ${name}(int, int, int, int, int, int, ${scalar}, size_t, int, size_t, int, ${scalar}, size_t, int)`,
    );
  const [dgemm, zgemm] = [gemm('cblas_dgemm', 'double'), gemm('cblas_zgemm', 'const double *')];
  const dgemv = library.func(
    'void cblas_dgemv(int, int, int, int, double, size_t, int, size_t, int, double, size_t, int)',
  );
  const [complexAlpha, complexBeta] = [new Float64Array(2), new Float64Array(2)];
  const bind = (memory: WebAssembly.Memory): BlasRoutines => {
    const base = Number(koffi.address(new Uint8Array(memory.buffer)));
    glibc?.preferHugePages(base + SMALL_PAGES, HEAP_BYTES - SMALL_PAGES);
    const at = (offset: number): number => base + (offset >>> 0);
    return {
      systemGemm(complex, transposeB, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc): void {
        const form = transposeB ? TRANSPOSED : PLAIN;
        if (complex) {
          complexAlpha[0] = alpha;
          complexBeta[0] = beta;
          zgemm(COLUMN_MAJOR, PLAIN, form, m, n, k, complexAlpha, at(a), lda, at(b), ldb, complexBeta, at(c), ldc);
        } else dgemm(COLUMN_MAJOR, PLAIN, form, m, n, k, alpha, at(a), lda, at(b), ldb, beta, at(c), ldc);
      },
      systemGemv(transposed, m, n, a, lda, x, y): void {
        dgemv(COLUMN_MAJOR, transposed ? TRANSPOSED : PLAIN, m, n, 1, at(a), lda, at(x), 1, 1, at(y), 1);
      },
    };
  };
  if (file === ACCELERATE) return { name: 'accelerate', core: undefined, bind };
  return { name: 'openblas', core: library.func('const char *openblas_get_corename()')() as string, bind };
}

/** Our threads call OpenBLAS side by side, so it must use none of its own. It would start them as it loads. */
function loadOpenBlas(koffi: Koffi, glibc: Glibc | undefined, file: string): LibraryHandle {
  const load = (): LibraryHandle => koffi.load(file);
  const library = glibc ? glibc.withVariable('OPENBLAS_NUM_THREADS', '1', load) : load();
  library.func('void openblas_set_num_threads(int)')(1);
  return library;
}
