// Compiles one module: AssemblyScript makes plain code, then Binaryen optimises it and adds Asyncify.

import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { Transform } from 'assemblyscript/transform';
import { INITIAL_PAGES, MEMORY_BASE, packData } from './data.ts';
import { type Job, listCommands, usedSources } from './modules.ts';
import { entrySource, RUNTIME_SOURCE, toAssemblyScript } from './sources.ts';

const BLOCKING_IMPORTS = [
  ...['fd_read', 'fd_write', 'path_open', 'poll_oneoff', 'sched_yield'].map(
    (name) => `wasi_snapshot_preview1.${name}`,
  ),
  'tidepool.wait',
];
const IMPORT_MODULES = ['wasi_snapshot_preview1', 'tidepool'];
/** Asyncify must find this file's functions as they were written. */
const STACK_FILE = 'lib/runtime/stack';

/** Adds `_start`. It is called again after each blocking call, and must set up the globals only once. */
function addStart(module: binaryen.Module): void {
  const takeExport = (name: string, operands: number[] = []): number => {
    const { value } = binaryen.getExportInfo(module.getExport(name));
    module.removeExport(name);
    return module.call(value, operands.map(module.i32.const), binaryen.none);
  };
  module.addGlobal('fresh', binaryen.i32, true, module.i32.const(1));
  const setUp = module.block(null, [
    module.global.set('fresh', module.i32.const(0)),
    takeExport('unpackData', packData(module)),
    takeExport('initialize'),
  ]);
  const body = [module.if(module.global.get('fresh', binaryen.i32), setUp), takeExport('run')];
  module.addFunction('_start', binaryen.none, binaryen.none, [], module.block(null, body));
  module.addFunctionExport('_start', '_start');
}

function checkImports(module: binaryen.Module): void {
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const { module: from, base } = binaryen.getFunctionInfo(module.getFunctionByIndex(index));
    if (from && !IMPORT_MODULES.includes(from)) throw new Error(`the engine has no import ${from}.${base}`);
  }
}

function lower(module: binaryen.Module, fast: boolean): void {
  addStart(module);
  binaryen.setOptimizeLevel(fast ? 0 : 2);
  binaryen.setShrinkLevel(fast ? 0 : 1);
  // These are Binaryen's defaults. They are global, and AssemblyScript leaves others behind after each module.
  binaryen.setAlwaysInlineMaxSize(2);
  binaryen.setFlexibleInlineMaxSize(20);
  binaryen.setOneCallerInlineMaxSize(-1);
  binaryen.setAllowInliningFunctionsWithLoops(false);
  // The save area is not zeroed between runs, so the packed data must keep its zeros.
  binaryen.setZeroFilledMemory(false);
  binaryen.setPassArgument('no-inline', `${STACK_FILE}/*`);
  binaryen.setPassArgument('asyncify-imports', BLOCKING_IMPORTS.join(','));
  binaryen.setPassArgument('asyncify-removelist', `_start,${STACK_FILE}/exit`);
  module.runPasses(['no-inline', 'remove-unused-module-elements']);
  if (!fast) module.optimize();
  module.runPasses(['asyncify']);
  if (!fast) module.optimize();
  checkImports(module);
}

function transformFor(fast: boolean): typeof Transform {
  return class extends Transform {
    /** Our collector reads the real stack. `--stackSize 0` would not say so: it stands for the default. */
    override afterParse(): void {
      this.program.options.stackSize = 0;
      this.program.module.useShadowStack = false;
    }

    override afterCompile(module: binaryen.Module): void {
      lower(module, fast);
    }
  };
}

/** Rejects with the compiler's own messages. */
export async function compile({ module, fast }: Job): Promise<Uint8Array> {
  const sources = usedSources(module)
    .set('entry.ts', entrySource(listCommands(module)))
    .set('runtime.ts', RUNTIME_SOURCE);
  const options = [
    ...['entry.ts', '--outFile', 'module.wasm', '--runtime', './runtime', '--exportStart', 'initialize'],
    ...['--importMemory', '--noExportMemory', '--enable', 'simd'],
    ...['--initialMemory', `${INITIAL_PAGES}`, '--memoryBase', `${MEMORY_BASE}`],
    ...['--use', 'abort=__abort', fast ? '--debug' : '--noAssert'],
  ];
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(options, {
    readFile(name) {
      const source = sources.get(name.replace(/^\.\//, ''));
      return source === undefined ? null : toAssemblyScript(source);
    },
    writeFile(_name, contents) {
      if (typeof contents !== 'string') binary = contents;
    },
    listFiles: () => [],
    // A class is given the program, which an object is not; the declarations allow only objects.
    transforms: [transformFor(fast) as never],
  });
  if (error || !binary) throw new Error(`${stderr.toString()}${error?.message ?? ''}`);
  return binary;
}
