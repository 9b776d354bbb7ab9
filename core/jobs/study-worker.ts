/** The thread that runs studies, one order after another. */
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { AlgebraOptions } from '../linalg/algebra.ts';
import { createAlgebra } from '../linalg/create-algebra.ts';
import { carryOut } from './carry-out.ts';
import type { Order } from './messages.ts';
import { giveWay } from './priority.ts';

giveWay();
const port = parentPort as MessagePort;
const algebra = createAlgebra(workerData as AlgebraOptions);

port.on('message', (order: Order) => carryOut(order, algebra, (report) => port.postMessage(report)));
