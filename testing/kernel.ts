// A bare kernel, for tests of the kernel itself.
import { expect } from 'vitest';
import { Errno } from '../engine/fs/errno.ts';
import { DEFAULT_LIMITS, type Limits } from '../engine/kernel/limits.ts';
import { createBaseSystem } from '../engine/host/machine/base-system.ts';
import type { Program, ProgramLoader } from '../engine/kernel/exec.ts';
import { Kernel } from '../engine/kernel/kernel.ts';
import { Streams } from '../engine/host/machine/streams.ts';
import type { Exit } from '../engine/kernel/thread.ts';
import { ProcessTree } from '../engine/kernel/tree.ts';
import { subtree } from '../engine/fs/file-system.ts';
import { memoriesInUse } from '../engine/wasi/memory-pool.ts';

export interface KernelSetting {
  readonly limits?: Partial<Limits>;
  readonly commands?: Readonly<Record<string, Program>>;
  readonly terminal?: boolean;
}

export function orFail<T>(result: T | Errno): T {
  if (result instanceof Errno) throw new Error(result.message);
  return result;
}

/** Runs a program until every process has ended, and checks that no descriptor or memory is left over. */
export async function runInKernel(
  program: Program,
  setting: KernelSetting = {},
): Promise<Exit & { output: string }> {
  const limits = { ...DEFAULT_LIMITS, ...setting.limits };
  const commands = new Map<string, ProgramLoader>(
    Object.entries(setting.commands ?? {}).map(([name, command]) => [name, async () => command]),
  );
  const wasm: ProgramLoader = async () => (await import('../engine/wasi/foreign/run.ts')).runExecutable;
  const system = createBaseSystem(limits, commands.keys());
  const decoder = new TextDecoder();
  let output = '';

  const exit = await new Promise<Exit>((resolve, reject) => {
    const afterTurn = (): void => {
      for (const { bytes } of streams.outlet.take()) output += decoder.decode(bytes, { stream: true });
      streams.outlet.acknowledge();
      if (kernel.processes.size > 0 || !root.exit) return;
      if (streams.outlet.openFiles === 0) resolve(root.exit);
      else reject(new Error('a standard stream is still open'));
    };
    const kernel = new Kernel(
      system,
      limits,
      { commands, wasm },
      { afterTurn, checkpoint: () => undefined, onBug: reject },
    );
    const root = kernel.start(program, {
      tree: new ProcessTree(),
      argv: ['test'],
      env: new Map(),
      cwd: '/home/user',
    });
    const streams = new Streams(kernel, setting.terminal ? { columns: 80, rows: 24 } : undefined);
    streams.attach(root);
    if (!setting.terminal) streams.endInput();
  });

  const nodes = new Set(subtree(system.root).map(({ node }) => node));
  expect([...nodes].filter(({ openCount }) => openCount > 0)).toEqual([]);
  expect(system.usedBytes).toBe([...nodes].reduce((total, { size, uid }) => total + (uid ? size : 0), 0));
  expect(memoriesInUse()).toBe(0);
  return { ...exit, output };
}
