import type * as KoffiModule from 'koffi';

export type Koffi = typeof KoffiModule;

const MADV_HUGEPAGE = 14;

/** What Node does not offer of Linux's C library. Throws where the library is absent. */
export class Glibc {
  private readonly library: KoffiModule.LibraryHandle;

  constructor(koffi: Koffi) {
    this.library = koffi.load('libc.so.6');
  }

  /** Sets a variable for a while, unless the user has set it. In a worker thread `process.env` is only a copy. */
  withVariable<T>(name: string, value: string, run: () => T): T {
    if (this.library.func('const char *getenv(const char *)')(name) !== null) return run();
    this.library.func('int setenv(const char *, const char *, int)')(name, value, 0);
    try {
      return run();
    } finally {
      this.library.func('int unsetenv(const char *)')(name);
    }
  }

  /** Spares most of the page faults of a first factorisation. It is only advice, so a refusal does not matter. */
  preferHugePages(address: number, bytes: number): void {
    this.library.func('int madvise(size_t, size_t, int)')(address, bytes, MADV_HUGEPAGE);
  }
}
