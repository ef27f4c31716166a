// The text that the compiler sees. Our sources are plain TypeScript; what AssemblyScript wants spelled
// differently is rewritten here, and the two files that only glue things together are generated.

import type { Command } from './modules.ts';

/**
 * Top-level variables become lazy: only those in use are compiled, and imports may form cycles.
 * `code('x')` becomes a constant.
 */
export function toAssemblyScript(source: string): string {
  return source
    .replace(/( from '\.[^']*)\.ts';$/gm, "$1';")
    .replace(/^(?:export )?(?:const|let|enum) /gm, '@lazy $&')
    .replace(/(?<![.\w])code\('([ -[\]-~])'\)/g, (_, letter: string) => `${letter.charCodeAt(0)}`)
    .replace(/@inline\s*\*\//g, (tag) => `${tag} @inline`)
    .replace(/[^\0-\x7f]+/g, escapeAsUtf8);
}

/** Strings hold one byte in each code unit, so '‘' must become three. */
const escapeAsUtf8 = (text: string): string =>
  Array.from(Buffer.from(text), (byte) => `\\x${byte.toString(16)}`).join('');

/** The entry of a multi-call module, which picks a command by the name that it was started under. */
export function entrySource(commands: readonly Command[]): string {
  const imports = commands.map(({ file }, index) => `import { main as main${index} } from './${file}';`);
  const branches = commands.map(({ names }, index) => {
    const test = names.map((name) => `programName == '${name}'`).join(' || ');
    return `if (${test}) return main${index}();`;
  });
  return `
import { programName, readArguments } from './lib/process.ts';
readArguments();
import { die } from './lib/errors.ts';
import { drive } from './lib/runtime/stack.ts';
${imports.join('\n')}
function dispatch(): i32 {
  ${branches.join('\n')}
  die('no command of this name is in this module', 127);
  return 0;
}
export { unpackData } from './lib/runtime/unpack.ts';
export function run(): void { drive(dispatch); }`;
}

/** Binds the hooks that the compiler calls to lib/runtime. */
export const RUNTIME_SOURCE = `
import * as memoryManager from './lib/runtime/heap.ts';
import { mark } from './lib/runtime/collector.ts';
import { failInternally } from './lib/runtime/stack.ts';
@global function __new(size: usize, id: u32): usize { return memoryManager.allocate(size, id); }
@global function __renew(object: usize, size: usize): usize { return memoryManager.resize(object, size); }
@global function __alloc(size: usize): usize { return memoryManager.allocate(size, memoryManager.MANUAL); }
@global function __realloc(block: usize, size: usize): usize { return memoryManager.resizeManual(block, size); }
@global function __free(block: usize): void { memoryManager.release(block); }
@global function __visit(object: usize, cookie: u32): void { mark(object); }
@global @inline function __link(parent: usize, child: usize, many: bool): void {}
@global function __collect(): void {}
@global @inline function __abort(message: string | null = null, file: string | null = null, line: u32 = 0, column: u32 = 0): void {
  failInternally(message);
}`;
