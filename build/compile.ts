// Runs one build stage in a process of its own, since the set-up itself may be on a Node that cannot read TypeScript.
const BUILDERS: Record<string, () => Promise<void>> = {
  kernels: async () => (await import('./wasm.ts')).buildWasm(),
  bundle: async () => (await import('./bundle.ts')).bundle(),
  renderer: async () => (await import('./renderer.ts')).buildRenderer(),
  shell: async () => (await import('./shell.ts')).buildShell(),
  package: async () => (await import('./package/complete.ts')).completePackage(),
};

try {
  await BUILDERS[process.argv[2]]();
} catch (error) {
  process.stderr.write(`${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = 1;
}
