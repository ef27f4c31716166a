// Loads the engine's files by name, from a table of URLs.
//
// The engine must work after any bundler has copied and renamed its files, and a worker has no import maps.
// So its chunks never name each other's URLs: the build wraps each in a function, and this links them.
// That also lets a failed download be tried again, which a browser refuses for a plain `import()`.
import type { EngineEntry } from '../protocol.ts';
import { importNode, importUrl } from './platform.ts';

type Exports = Record<string, unknown>;

interface Chunk {
  readonly needs: readonly string[];
  readonly default: (
    exports: Exports,
    require: (name: string) => Exports | undefined,
    load: (name: string) => Promise<Exports>,
  ) => void;
}

export const ENGINE_CHUNK = 'machine.js';
export const WORKER_SCRIPT = 'worker.js';

function downloadError(name: string, cause: unknown): Error {
  return new Error(`could not download ${name}; check the connection and try again`, { cause });
}

export class Assets {
  private readonly urls: Readonly<Record<string, string>>;
  private readonly loading = new Map<string, Promise<Exports>>();
  private readonly loaded = new Map<string, Exports>();
  private readonly failures = new Map<string, number>();

  constructor(urls: Readonly<Record<string, string>>) {
    this.urls = urls;
  }

  async loadEngine(): Promise<EngineEntry> {
    return (await this.load(ENGINE_CHUNK)) as unknown as EngineEntry;
  }

  readonly read = async (name: string): Promise<Uint8Array> => {
    const url = new URL(this.urls[name]);
    try {
      if (url.protocol === 'file:') return await (await importNode('fs/promises')).readFile(url);
      const response = await fetch(url);
      if (!response.ok) throw new Error(`status ${response.status}`);
      return new Uint8Array(await response.arrayBuffer());
    } catch (error) {
      throw downloadError(name, error);
    }
  };

  private readonly load = (path: string): Promise<Exports> => {
    const name = path.replace('./', '');
    let exports = this.loading.get(name);
    if (!exports) {
      exports = this.link(name);
      this.loading.set(name, exports);
      exports.catch(() => this.loading.delete(name));
    }
    return exports;
  };

  private async link(name: string): Promise<Exports> {
    const chunk = await this.download(name);
    await Promise.all(chunk.needs.map(this.load));
    const getters: Exports = {};
    chunk.default(getters, (path) => this.loaded.get(path.replace('./', '')), this.load);
    // Plain frozen properties let the optimiser treat what a chunk imports as constants.
    const exports = Object.freeze({ ...getters });
    this.loaded.set(name, exports);
    return exports;
  }

  private async download(name: string): Promise<Chunk> {
    const failures = this.failures.get(name) ?? 0;
    try {
      return (await importUrl(this.urls[name] + (failures > 0 ? `#retry-${failures}` : ''))) as Chunk;
    } catch (error) {
      this.failures.set(name, failures + 1);
      throw downloadError(name, error);
    }
  }
}
