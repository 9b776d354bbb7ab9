import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';

const LINALG = join(import.meta.dirname, '..', 'core', 'linalg');
const GENERATED = join(LINALG, 'dense', 'generated');

// The kernels manage one shared memory themselves, so the module has no runtime, no static data and no assertions.
const OPTIONS = [
  ['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
  ['--enable', 'simd,relaxed-simd,threads'],
  ['--importMemory', '--sharedMemory', '--noExportMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
  // Without this the optimiser assumes that the first kilobyte is unused, and the allocator's state lies there.
  ['--memoryBase', '1024'],
  // Keeps the names of functions, for profiles.
  ['--debug'],
].flat();

// The base directory must hold all sources: a file reached by two spellings would be compiled twice, with its globals.
async function compile(): Promise<Uint8Array> {
  const outputs = new Map<string, Uint8Array | string>();
  const stderr = asc.createMemoryStream();
  const { error } = await asc.main(
    ['dense/assembly/index.ts', '--baseDir', LINALG, '--outFile', 'kernels.wasm', ...OPTIONS],
    { stderr, writeFile: (name: string, contents: Uint8Array | string): void => void outputs.set(name, contents) },
  );
  const binary = outputs.get('kernels.wasm');
  if (error || !(binary instanceof Uint8Array)) {
    throw new Error(`The WebAssembly kernels did not compile.\n${stderr.toString()}`, { cause: error });
  }
  return binary;
}

/** Compiles the AssemblyScript kernels into a TypeScript module, so that the numerical code reads no files. */
export async function buildWasm(): Promise<void> {
  const base64 = Buffer.from(await compile()).toString('base64');
  const target = join(GENERATED, 'module.ts');
  const draft = `${target}.${process.pid}`;
  await mkdir(GENERATED, { recursive: true });
  await writeFile(draft, `// Written by build/wasm.ts.\nexport const MODULE_BASE64: string =\n  '${base64}';\n`);
  await rename(draft, target);
}

if (import.meta.main) await buildWasm();
