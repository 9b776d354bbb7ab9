// Runs one build stage in a process of its own, since the set-up itself may be on a Node that cannot read TypeScript.
try {
  if (process.argv[2] === 'kernels') await (await import('./wasm.ts')).buildWasm();
  else await (await import('./bundle.ts')).bundle();
} catch (error) {
  process.stderr.write(`${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = 1;
}
