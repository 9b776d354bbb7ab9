/** The real worker, but one that dies on a study named `crash`. */
import { parentPort } from 'node:worker_threads';
import { carryOut } from '../../core/jobs/carry-out.ts';
import type { Order } from '../../core/jobs/messages.ts';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';

const algebra = createAlgebra({ threads: 1 });

parentPort?.on('message', (order: Order) => {
  if (order.study === 'crash') throw new Error('Out of luck.');
  carryOut(order, algebra, (report) => parentPort?.postMessage(report));
});
