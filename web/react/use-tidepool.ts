import { useCallback, useEffect, useRef, useState } from 'react';
import type { RunOptions, RunResult, Sandbox, SandboxOptions } from 'tidepool-sh';

export interface Tidepool {
  /** Stops the run before it. Resolves with undefined, and sets `error`, if it could not start. */
  run(source: string, options?: RunOptions): Promise<RunResult | undefined>;
  stop(): void;
  /** The sandbox, started if it was not. */
  sandbox(): Promise<Sandbox>;
  readonly running: boolean;
  /** The latest run's stdout and stderr, in order, as they are written. */
  readonly output: string;
  readonly result: RunResult | undefined;
  readonly error: Error | undefined;
}

type Progress = Pick<Tidepool, 'running' | 'output' | 'result' | 'error'>;

const IDLE: Progress = { running: false, output: '', result: undefined, error: undefined };

/** A sandbox that starts on the first run and ends with the component. `options` are read once. */
export function useTidepool(options?: SandboxOptions): Tidepool {
  const [firstOptions] = useState(options);
  const [progress, setProgress] = useState(IDLE);
  const starting = useRef<Promise<Sandbox>>(undefined);
  const latest = useRef<AbortController>(undefined);

  useEffect(
    () => () => {
      starting.current?.then((box) => box.dispose()).catch(() => undefined);
      starting.current = undefined;
    },
    [],
  );

  const sandbox = useCallback(() => {
    if (!starting.current) {
      starting.current = import('tidepool-sh').then(({ createSandbox }) => createSandbox(firstOptions));
      starting.current.catch(() => (starting.current = undefined));
    }
    return starting.current;
  }, [firstOptions]);

  const stop = useCallback(() => latest.current?.abort(), []);

  const run = useCallback(
    async (source: string, runOptions: RunOptions = {}) => {
      stop();
      const own = (latest.current = new AbortController());
      const update = (change: (old: Progress) => Partial<Progress>): void => {
        if (latest.current === own) setProgress((old) => ({ ...old, ...change(old) }));
      };
      const collect = (callback: RunOptions['onStdout']): RunOptions['onStdout'] => {
        const decoder = new TextDecoder();
        return (chunk) => {
          const text = decoder.decode(chunk, { stream: true });
          update(({ output }) => ({ output: output + text }));
          callback?.(chunk);
        };
      };

      setProgress({ ...IDLE, running: true });
      try {
        const result = await (
          await sandbox()
        ).run(source, {
          ...runOptions,
          signal: runOptions.signal ? AbortSignal.any([own.signal, runOptions.signal]) : own.signal,
          onStdout: collect(runOptions.onStdout),
          onStderr: collect(runOptions.onStderr),
        });
        update(() => ({ running: false, result }));
        return result;
      } catch (error) {
        update(() => ({ running: false, error: error instanceof Error ? error : new Error(String(error)) }));
        return undefined;
      }
    },
    [sandbox, stop],
  );

  return { run, stop, sandbox, ...progress };
}
