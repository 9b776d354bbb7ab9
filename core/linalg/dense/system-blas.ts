import { createRequire } from 'node:module';
import type { LibraryHandle } from 'koffi';

type Koffi = typeof import('koffi');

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
  /** The routines on a shared memory, which never moves. */
  bind(memory: WebAssembly.Memory): BlasRoutines;
}

const ACCELERATE = '/System/Library/Frameworks/Accelerate.framework/Accelerate';
const LIBRARIES: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: [ACCELERATE],
  win32: ['libopenblas.dll', 'openblas.dll'],
};
const UNIX_LIBRARIES = ['libopenblas.so.0', 'libopenblas.so'];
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
  const library = file === ACCELERATE ? koffi.load(file) : loadOpenBlas(koffi, file);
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
  return { name: file === ACCELERATE ? 'accelerate' : 'openblas', bind };
}

/**
 * OpenBLAS reads its settings from the environment as it loads. It must start no threads, since ours call it side
 * by side. And it takes a processor newer than itself for an old one, which halves its speed, so it is told.
 */
function loadOpenBlas(koffi: Koffi, file: string): LibraryHandle {
  const libc = attempt(() => koffi.load('libc.so.6'));
  const settings = new Map([['OPENBLAS_NUM_THREADS', '1']]);
  const core = libc && attempt(() => coreType(koffi, libc));
  if (core) settings.set('OPENBLAS_CORETYPE', core);
  const library = libc ? withEnvironment(libc, settings, () => koffi.load(file)) : koffi.load(file);
  library.func('void openblas_set_num_threads(int)')(1);
  return library;
}

/** The widest kernels that processor and operating system allow, by glibc's record of CPUID leaf 7. */
function coreType(koffi: Koffi, libc: LibraryHandle): string | undefined {
  const [LEAF_7, USABLE_EBX] = [1, 5];
  const AVX2 = 1 << 5;
  const AVX512_F_DQ_CD_BW_VL = (1 << 16) | (1 << 17) | (1 << 28) | (1 << 30) | (1 << 31);
  const leaf: unknown = libc.func('void *__x86_get_cpuid_feature_leaf(unsigned int)')(LEAF_7);
  const features = koffi.decode(leaf, 4 * USABLE_EBX, 'int32_t') as number;
  if ((features & AVX512_F_DQ_CD_BW_VL) === AVX512_F_DQ_CD_BW_VL) return 'SkylakeX';
  return features & AVX2 ? 'Haswell' : undefined;
}

/** Sets, for a while, what the user has not set. In a worker thread `process.env` is only a copy. */
function withEnvironment<T>(libc: LibraryHandle, settings: ReadonlyMap<string, string>, run: () => T): T {
  const get = libc.func('const char *getenv(const char *)');
  const set = libc.func('int setenv(const char *, const char *, int)');
  const unset = libc.func('int unsetenv(const char *)');
  const added = [...settings].filter(([name]) => get(name) === null);
  for (const [name, value] of added) set(name, value, 0);
  try {
    return run();
  } finally {
    for (const [name] of added) unset(name);
  }
}
