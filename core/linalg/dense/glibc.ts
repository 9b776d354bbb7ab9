import type * as KoffiModule from 'koffi';

export type Koffi = typeof KoffiModule;

const MADV_HUGEPAGE = 14;
/** Where glibc records the usable features in register EBX of CPUID leaf 7, and their bits. */
const [LEAF_7, USABLE_EBX] = [1, 20];
const AVX2 = 1 << 5;
const AVX512_F_DQ_CD_BW_VL = (1 << 16) | (1 << 17) | (1 << 28) | (1 << 30) | (1 << 31);

/** What Node does not offer of Linux's C library. Throws where the library or a function is absent. */
export class Glibc {
  private readonly koffi: Koffi;
  private readonly library: KoffiModule.LibraryHandle;

  constructor(koffi: Koffi) {
    this.koffi = koffi;
    this.library = koffi.load('libc.so.6');
  }

  /** That both the processor and the operating system allow. Needs x86 and glibc 2.33. */
  widestVectors(): 'avx512' | 'avx2' | undefined {
    const leaf: unknown = this.library.func('void *__x86_get_cpuid_feature_leaf(unsigned int)')(LEAF_7);
    const features = this.koffi.decode(leaf, USABLE_EBX, 'int32_t') as number;
    if ((features & AVX512_F_DQ_CD_BW_VL) === AVX512_F_DQ_CD_BW_VL) return 'avx512';
    return features & AVX2 ? 'avx2' : undefined;
  }

  /** Sets, for a while, what the user has not set. In a worker thread `process.env` is only a copy. */
  withEnvironment<T>(settings: ReadonlyMap<string, string>, run: () => T): T {
    const get = this.library.func('const char *getenv(const char *)');
    const set = this.library.func('int setenv(const char *, const char *, int)');
    const unset = this.library.func('int unsetenv(const char *)');
    const added = [...settings].filter(([name]) => get(name) === null);
    for (const [name, value] of added) set(name, value, 0);
    try {
      return run();
    } finally {
      for (const [name] of added) unset(name);
    }
  }

  /** Spares most of the page faults of a first factorisation. It is only advice, so a refusal does not matter. */
  preferHugePages(address: number, bytes: number): void {
    this.library.func('int madvise(size_t, size_t, int)')(address, bytes, MADV_HUGEPAGE);
  }
}
