// Binary files that ship beside the engine. Each is fetched and compiled once, when it is first needed.

type AssetReader = (name: string) => Promise<Uint8Array>;

let reader: AssetReader | undefined;
const compiled = new Map<string, Promise<WebAssembly.Module>>();

/** For the host, which knows where the files are. */
export function setAssetReader(read: AssetReader): void {
  reader = read;
}

async function fetchAndCompile(name: string): Promise<WebAssembly.Module> {
  if (!reader) throw new Error('the engine was started without its files');
  const bytes = await reader(name);
  try {
    return await WebAssembly.compile(bytes as Uint8Array<ArrayBuffer>);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new Error(`could not load ${name}: ${reason}`, { cause: error });
  }
}

/** `name` comes from `import name from 'file.wasm?asset'`. A failure is forgotten, so the next call tries again. */
export function compileAsset(name: string): Promise<WebAssembly.Module> {
  let module = compiled.get(name);
  if (!module) {
    module = fetchAndCompile(name);
    compiled.set(name, module);
    module.catch(() => compiled.delete(name));
  }
  return module;
}
