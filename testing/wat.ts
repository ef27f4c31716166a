// Small WASI programs for tests, written as text.
import binaryen from 'assemblyscript/binaryen';

const SIGNATURES: Readonly<Record<string, string>> = {
  fd_read: 'i32 i32 i32 i32',
  fd_write: 'i32 i32 i32 i32',
  path_open: 'i32 i32 i32 i32 i32 i64 i64 i32 i32',
  poll_oneoff: 'i32 i32 i32 i32',
  clock_res_get: 'i32 i32',
};

export function assemble(text: string): Uint8Array {
  const module = binaryen.parseText(text);
  try {
    return module.emitBinary();
  } finally {
    module.dispose();
  }
}

/**
 * An executable whose `_start` is `body`. The calls above are imported under their names, and `$exit` too.
 * `data` lies at address 100, and `(call $put FD ADDRESS LENGTH)` writes bytes.
 */
export function wasiProgram(
  body: string,
  data = '',
): { readonly content: Uint8Array; readonly mode: number } {
  const imports = Object.entries(SIGNATURES)
    .filter(([name]) => name === 'fd_write' || body.includes(`$${name}`))
    .map(
      ([name, params]) =>
        `(import "wasi_snapshot_preview1" "${name}" (func $${name} (param ${params}) (result i32)))`,
    );
  const content = assemble(`(module ${imports.join(' ')}
    (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
    (memory (export "memory") 1)
    (data (i32.const 100) "${data}")
    (func $put (param $fd i32) (param $at i32) (param $length i32)
      (i32.store (i32.const 0) (local.get $at))
      (i32.store (i32.const 4) (local.get $length))
      (drop (call $fd_write (local.get $fd) (i32.const 0) (i32.const 1) (i32.const 8))))
    (func (export "_start") ${body}))`);
  return { content, mode: 0o755 };
}

/** Opens the path in `data` from descriptor 3, for writing. The errno is the value; the descriptor lands at 12. */
export function openData(length: number): string {
  return `(call $path_open (i32.const 3) (i32.const 1) (i32.const 100) (i32.const ${length})
    (i32.const 1) (i64.const 64) (i64.const 0) (i32.const 0) (i32.const 12))`;
}

/** Copies stdin to stdout. */
export const COPY = `(loop $more
  (i32.store (i32.const 16) (i32.const 1000))
  (i32.store (i32.const 20) (i32.const 4096))
  (drop (call $fd_read (i32.const 0) (i32.const 16) (i32.const 1) (i32.const 24)))
  (call $put (i32.const 1) (i32.const 1000) (i32.load (i32.const 24)))
  (br_if $more (i32.load (i32.const 24))))`;
