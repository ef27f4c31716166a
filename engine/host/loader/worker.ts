// The script of the worker: it loads the engine, and passes messages to and from it.
import type { Notice, Request, WorkerBoot, WorkerStatus } from '../protocol.ts';
import { Assets } from './assets.ts';
import { importNode, isNode } from './platform.ts';

interface Parent {
  postMessage(message: Notice | WorkerStatus, transfer: ArrayBuffer[]): void;
  addEventListener(type: 'message', listener: (event: MessageEvent) => void): void;
}

/** The buffers of these notices are copies made for the purpose, so they can move instead of being cloned. */
function buffersOf(message: Notice | WorkerStatus): ArrayBuffer[] {
  let arrays: readonly Uint8Array[] = [];
  if (message.type === 'journal') arrays = message.records.map((record) => record.tail);
  if (message.type === 'task' && message.event.type === 'output')
    arrays = message.event.chunks.map((it) => it.bytes);
  // Moving has a fixed cost that small arrays do not repay.
  return arrays.filter((array) => array.length >= 16384).map((array) => array.buffer as ArrayBuffer);
}

async function serve(): Promise<void> {
  const parent = (isNode ? (await importNode('worker_threads')).parentPort : self) as unknown as Parent;
  const send = (message: Notice | WorkerStatus): void => parent.postMessage(message, buffersOf(message));
  let handle: ((request: Request) => void) | undefined;

  const boot = async ({ assets: urls, options }: WorkerBoot): Promise<void> => {
    try {
      const assets = new Assets(urls);
      handle = (await assets.loadEngine()).bootMachine(options, assets.read, send);
      send({ type: 'ready' });
    } catch (error) {
      send({ type: 'failed', message: error instanceof Error ? error.message : String(error) });
    }
  };
  parent.addEventListener('message', ({ data }) => (handle ? handle(data) : void boot(data)));
  send({ type: 'hello' });
}

void serve();
