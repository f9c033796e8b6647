/** The workers of one run. Most runs are short and never start one, so Node's modules are loaded only for that. */
import type { MessagePort } from 'node:worker_threads';
import type { Port, RunningWorker, WorkerPool } from '../problem/workers.js';
import { heapLimitFor, MEGABYTE, machineMegabytes } from './limits.js';

/** Below this, starting a thread and checking its proof again cost more than it saves. */
const LONG_RUN_STEPS = 1_000_000;

/** The `workerData` of a worker of the pool. */
export interface Assignment {
  readonly task: object;
  readonly call: object;
  readonly port: MessagePort;
}

export class ThreadPool implements WorkerPool {
  private readonly bytesBefore = process.memoryUsage.rss();

  /** `entry` is a script that calls `serve`. From `call` it can make the whole call again. `threads` count the caller's, and default to the cores. */
  constructor(
    private readonly entry: string | URL,
    private readonly call: object,
    private readonly threads?: number,
    readonly fromSteps = LONG_RUN_STEPS,
  ) {}

  get size(): number {
    return (this.threads ?? process.getBuiltinModule('node:os').availableParallelism()) - 1;
  }

  start<Sent, Received>(task: object, maxBytes: number): RunningWorker<Sent, Received> | undefined {
    const { MessageChannel, Worker } = process.getBuiltinModule('node:worker_threads');
    const { port1, port2 } = new MessageChannel();
    try {
      const worker = new Worker(this.entry, {
        env: { ...process.env, TACIT_WORKER: 'pool' },
        // Flags such as --input-type are meant for the program's own entry.
        execArgv: [],
        workerData: { task, call: this.call, port: port2 } satisfies Assignment,
        transferList: [port2],
        resourceLimits: heapLimitFor(maxBytes / MEGABYTE),
      });
      // Its silence has told the solver long before this is heard.
      worker.on('error', () => {}).unref();
      return {
        ...portOf(port1),
        stop() {
          port1.close();
          void worker.terminate();
        },
      };
    } catch {
      // Node's permissions may forbid threads, or the system may have no more.
      port1.close();
      return undefined;
    }
  }

  spareBytes(maxBytes: number): number {
    return Math.min(this.bytesBefore + maxBytes, machineMegabytes() * MEGABYTE) - process.memoryUsage.rss();
  }

  sleep(milliseconds: number): void {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  }
}

export function portOf<Sent, Received>(port: MessagePort): Port<Sent, Received> {
  const { receiveMessageOnPort } = process.getBuiltinModule('node:worker_threads');
  return { send: (message) => port.postMessage(message), receive: () => receiveMessageOnPort(port)?.message };
}
