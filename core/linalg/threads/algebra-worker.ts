// The entry of a helper thread. It never returns to its event loop; the pool terminates it.
import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { instantiate } from '../dense/kernels.ts';
import { OverflowStores } from '../dense/overflow.ts';
import { findSystemBlas } from '../dense/system-blas.ts';
import { MemoryRefusal } from '../solver.ts';
import { Board, type Failure, type HelperSetup } from './board.ts';

const setup = workerData as HelperSetup;
const blas = setup.blas ? findSystemBlas() : undefined;
// Other kernels would round differently, and the result would depend on who took which task.
if (setup.blas && !blas) throw new Error('The BLAS could not be loaded a second time.');
const stores = new OverflowStores(() => receiveMessageOnPort(setup.port)?.message as SharedArrayBuffer);
const kernels = instantiate(setup.module, setup.memory, blas, stores, () => false);
const board = new Board(setup.board);

function report(error: unknown): void {
  const failure: Failure =
    error instanceof MemoryRefusal
      ? { needed: error.needed, allowed: error.allowed }
      : { message: error instanceof Error ? error.message : String(error) };
  setup.port.postMessage(failure);
}

for (;;) {
  board.work(kernels, report);
  board.awaitTasks();
}
