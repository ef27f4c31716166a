// Three ways to reach a machine: in this thread, in a Node worker, and in a Web Worker.
import { assetUrls } from 'virtual:package';
import { Assets, WORKER_SCRIPT } from '../loader/assets.ts';
import { importNode, isNode } from '../loader/platform.ts';
import type { BootOptions, Notice, Request, WorkerBoot, WorkerStatus } from '../protocol.ts';

export interface Transport {
  send(request: Request): void;
  /** Whether a reply is awaited. An idle sandbox does not keep Node running. */
  setBusy(isBusy: boolean): void;
  terminate(): Promise<void>;
}

export interface TransportListener {
  onNotice(notice: Notice): void;
  /** The worker died by itself, as when it runs out of memory. */
  onDeath(): void;
}

interface RawWorker extends Omit<Transport, 'send'> {
  send(message: Request | WorkerBoot): void;
}

type OnMessage = (message: Notice | WorkerStatus) => void;

let localAssets: Assets | undefined;

export async function connectInThread(options: BootOptions, listener: TransportListener): Promise<Transport> {
  const assets = (localAssets ??= new Assets(assetUrls()));
  // Each side runs in a microtask of its own, so that a caller's callback never runs inside the kernel.
  const notify = (notice: Notice): void => queueMicrotask(() => listener.onNotice(notice));
  const handle = (await assets.loadEngine()).bootMachine(options, assets.read, notify);
  return {
    send: (request) => queueMicrotask(() => handle(request)),
    setBusy: () => undefined,
    terminate: () => Promise.resolve(),
  };
}

async function startNodeWorker(url: string, onMessage: OnMessage): Promise<RawWorker> {
  const { Worker } = await importNode('worker_threads');
  // Flags such as --input-type are the parent's alone.
  const worker = new Worker(new URL(url), { execArgv: [] });
  worker.on('message', onMessage);
  worker.on('error', (error) => onMessage({ type: 'failed', message: error.message }));
  return {
    send: (message) => worker.postMessage(message),
    setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    terminate: async () => void (await worker.terminate()),
  };
}

/** A classic script in a blob works from another origin and in a sandboxed frame, where a module worker does not. */
function startWebWorker(url: string, onMessage: OnMessage): RawWorker {
  const failure: WorkerStatus = { type: 'failed', message: `could not download ${WORKER_SCRIPT}` };
  const script = `import(${JSON.stringify(url)}).catch(() => postMessage(${JSON.stringify(failure)}))`;
  const blobUrl = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(blobUrl, { name: 'tidepool' });
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onerror = (event) =>
    onMessage({ type: 'failed', message: event.message ?? 'this page may not start a worker' });
  return {
    send: (message) => worker.postMessage(message),
    setBusy: () => undefined,
    async terminate() {
      worker.terminate();
      URL.revokeObjectURL(blobUrl);
    },
  };
}

export function connectInWorker(options: BootOptions, listener: TransportListener): Promise<Transport> {
  const assets = assetUrls();
  return new Promise((resolve, reject) => {
    let isReady = false;
    const onStatus = async (status: WorkerStatus): Promise<void> => {
      const worker = await starting;
      if (status.type === 'hello') return worker.send({ assets, options });
      if (status.type === 'ready') {
        isReady = true;
        return resolve(worker);
      }
      if (isReady) return listener.onDeath();
      await worker.terminate();
      reject(new Error(`Tidepool could not start: ${status.message}`));
    };
    const onMessage: OnMessage = (message) => {
      if (message.type === 'hello' || message.type === 'ready' || message.type === 'failed')
        void onStatus(message);
      else listener.onNotice(message);
    };
    const starting = Promise.resolve(
      (isNode ? startNodeWorker : startWebWorker)(assets[WORKER_SCRIPT], onMessage),
    );
    starting.catch(reject);
  });
}
