import { describe, expect, test } from 'vitest';
import { orFail, runInKernel } from '../../testing/kernel.ts';
import { EACCES, EAGAIN, EINTR, EMFILE, ENOENT, ENOEXEC, ENOSPC, EPIPE, ETIMEDOUT } from '../fs/errno.ts';
import { decodeText, encodeText } from '../text/utf8.ts';
import { readAll, readFile, readLine, writeFile } from './io.ts';
import { Job } from './jobs.ts';
import { FOR_READING, FOR_WRITING } from './open.ts';
import { PIPE_CAPACITY } from './pipe.ts';
import { SIGCONT, SIGINT, SIGPIPE, SIGSTOP, SIGTERM, SIGTSTP, SIGTTIN } from './signals.ts';
import { RAW } from './terminal.ts';
import { PREEMPT } from './wait.ts';

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);

function* spin(process) {
  for (;;) if (--process.fuel < 0) yield PREEMPT;
}

function* yes(process) {
  while (!(yield* process.write(1, 'y\n'.repeat(1000))));
  return 1;
}

/** An assertion that fails inside a process rejects the run. */
const kernelTest = (title, body, setting?) =>
  test(title, async () => {
    const program = function* (process) {
      yield* body(process);
      return 42;
    };
    expect((await runInKernel(program, setting)).status).toBe(42);
  });

describe('pipes', () => {
  kernelTest('every byte crosses a pipe and a file unchanged', function* (process) {
    const { reader, writer } = process.createPipe();
    const fd = orFail(process.descriptors.add(reader));
    process.fork(
      function* (child) {
        return (yield* child.write(1, ALL_BYTES)) ? 1 : 0;
      },
      { stdout: writer },
    );
    yield* writeFile(process, 'bytes', decodeText(orFail(yield* readAll(process, fd))));
    expect(yield* readFile(process, 'bytes')).toEqual(ALL_BYTES);
  });

  kernelTest('a writer blocks at 64 KiB, and SIGPIPE ends it when the reader leaves', function* (process) {
    const { reader, writer } = process.createPipe();
    const child = orFail(process.fork(yes, { stdout: writer }));
    reader.retain();
    yield* process.sleep(5);
    expect(child.activity).toBe('writing');
    expect(PIPE_CAPACITY - reader.pipe.fill).toBeLessThan(2000);
    reader.release();
    expect(yield* process.wait(child)).toEqual({ status: 141, signal: SIGPIPE });
  });

  kernelTest('with SIGPIPE ignored, the write fails instead', function* (process) {
    const { reader, writer } = process.createPipe();
    reader.retain().release();
    process.signals.set(SIGPIPE, 'ignore');
    expect(yield* process.write(orFail(process.descriptors.add(writer)), 'x')).toBe(EPIPE);
  });

  kernelTest('reading a line leaves the rest for the next reader', function* (process) {
    const { reader, writer } = process.createPipe();
    writer.retain().write(encodeText('one\ntwo'));
    writer.release();
    const fd = orFail(process.descriptors.add(reader));
    expect(decodeText(orFail(yield* readLine(process, fd)))).toBe('one\n');
    expect(decodeText(orFail(yield* readFile(process, `/dev/fd/${fd}`)))).toBe('two');
  });

  kernelTest('opening a FIFO waits for the other side, even one that leaves at once', function* (process) {
    process.files.makeFifo('fifo');
    expect(yield* process.open('fifo', { ...FOR_READING, timeoutMs: 1 })).toBe(ETIMEDOUT);
    process.fork(function* (child) {
      return (yield* writeFile(child, 'fifo', 'hello')) ? 1 : 0;
    });
    expect(decodeText(orFail(yield* readFile(process, 'fifo')))).toBe('hello');
  });
});

describe('signals', () => {
  kernelTest('a busy process lets others run, and its cleanup runs when it is killed', function* (process) {
    let cleaned = false;
    const child = orFail(
      process.fork(function* (self) {
        try {
          return yield* spin(self);
        } finally {
          cleaned = true;
        }
      }),
    );
    yield* process.sleep(5);
    process.kill(child.pid, SIGTERM);
    expect(yield* process.wait(child)).toEqual({ status: 143, signal: SIGTERM });
    expect(cleaned).toBe(true);
  });

  kernelTest('a caught signal ends only a wait that allows it', function* (process) {
    process.signals.set(SIGINT, 'catch');
    process.kill(process.pid, SIGINT);
    expect(yield* process.sleep(1)).toBeUndefined();
    expect(yield* process.sleep(60_000, { interruptible: true })).toBe(EINTR);
    expect(process.signals.pending).toEqual([SIGINT]);
  });

  kernelTest('a stopped process makes no progress until it is continued', function* (process) {
    const child = orFail(
      process.fork(function* () {
        return 7;
      }),
    );
    process.kill(child.pid, SIGSTOP);
    yield* process.sleep(5);
    expect(child.activity).toBe('stopped');
    process.kill(child.pid, SIGCONT);
    expect(yield* process.wait(child)).toEqual({ status: 7 });
  });
});

describe('exec', () => {
  const commands = {
    *show(process) {
      yield* process.write(1, `${process.argv.join('|')}\n`);
      return 0;
    },
  };

  test.each([
    ['plain', encodeText('#!/bin/show one two\n')],
    ['with a mark and CRLF', encodeText('\ufeff#!/bin/show one two\r\n')],
    ['in UTF-16', Buffer.from('\ufeff#!/bin/show one two\r\n', 'utf16le')],
  ])('a #! line %s names the interpreter', async (_, content) => {
    const { output } = await runInKernel(
      function* (process) {
        yield* writeFile(process, 'script', content, { ...FOR_WRITING, mode: 0o755 });
        throw new Error((yield* process.exec(['./script', 'x'])).message);
      },
      { commands },
    );
    expect(output).toBe('/bin/show|one two|./script|x\n');
  });

  kernelTest('what cannot run says why', function* (process) {
    yield* writeFile(process, 'plain', 'echo');
    yield* writeFile(process, 'binary', '\x7fELF\0\0\0', { ...FOR_WRITING, mode: 0o755 });
    expect(['absent', './plain', './binary'].map((name) => process.spawn([name]))).toEqual([
      ENOENT,
      EACCES,
      ENOEXEC,
    ]);
  });
});

describe('the terminal', () => {
  const terminal = { terminal: true };

  test('cooked mode edits a line, and Ctrl-D ends the input', async () => {
    const { output } = await runInKernel(function* (process) {
      process.tree.terminal.type(encodeText('junk\x15a 語\x7fb c\x17d\r\x04'));
      expect(decodeText(orFail(yield* readAll(process, 0)))).toBe('a b d\n');
      return 0;
    }, terminal);
    expect(output).toBe(`junk${'\b \b'.repeat(4)}a 語\b \b\b \bb c\b \bd\r\n`);
  });

  kernelTest(
    'raw mode passes every key on',
    function* (process) {
      process.tree.terminal.mode = RAW;
      process.tree.terminal.type(encodeText('\x03\r'));
      expect(yield* process.read(0)).toEqual(Uint8Array.of(3, 13));
    },
    terminal,
  );

  kernelTest(
    'Ctrl-Z and Ctrl-C reach the foreground job alone',
    function* (process) {
      const job = new Job('spin', [orFail(process.fork(spin, { group: 0 }))]);
      const typeSoon = (key) => setTimeout(() => process.tree.terminal.type(encodeText(key)));
      typeSoon('\x1a');
      expect(yield* job.runInForeground(process)).toBe(128 + SIGTSTP);
      typeSoon('\x03');
      expect(yield* job.runInForeground(process)).toBe(128 + SIGINT);
    },
    terminal,
  );

  kernelTest(
    'a background job that reads is stopped',
    function* (process) {
      const child = orFail(
        process.fork(
          function* (self) {
            return orFail(yield* self.read(0)).length;
          },
          { group: 0 },
        ),
      );
      yield child.changed;
      expect(child.stoppedBy).toBe(SIGTTIN);
      process.tree.terminal.type(encodeText('abc\r'));
      expect(yield* new Job('read', [child]).runInForeground(process)).toBe(4);
    },
    terminal,
  );
});

describe('limits', () => {
  test.each([
    [
      'processes',
      EAGAIN,
      (process) =>
        process.fork(function* () {
          return 0;
        }),
      4,
    ],
    ['descriptors', EMFILE, (process) => process.descriptors.add(process.descriptors.get(1)), 2],
    ['files', ENOSPC, (process, index) => process.files.makeDirectory(`folder${index}`), 4],
  ])(
    '%s: the last that fits works, and the next is refused by name',
    async (limit, errno, attempt, fitting) => {
      const { output } = await runInKernel(
        function* (process) {
          const results = Array.from({ length: fitting + 1 }, (_, index) => attempt(process, index));
          expect(results.indexOf(errno)).toBe(fitting);
          return 0;
        },
        { limits: { [limit]: 5 } },
      );
      expect(output).toContain(`(limit ${limit}: 5)`);
    },
  );

  kernelTest(
    'an unlinked file keeps its bytes, and its room, until it is closed',
    function* (process) {
      expect(yield* writeFile(process, 'a', '12345')).toBeUndefined();
      const fd = orFail(yield* process.open('a', FOR_READING));
      process.files.unlink('a');
      expect(yield* writeFile(process, 'b', '1')).toBe(ENOSPC);
      expect(decodeText(orFail(yield* readAll(process, fd)))).toBe('12345');
      process.descriptors.close(fd);
      expect(yield* writeFile(process, 'b', '1')).toBeUndefined();
    },
    { limits: { diskBytes: 5 } },
  );

  test('a host stack overflow is one plain line', async () => {
    const recurse = () => recurse() + 1;
    const result = await runInKernel(function* () {
      return recurse();
    });
    expect(result).toEqual({ status: 1, output: 'test: recursion too deep (limit callDepth: 10000)\n' });
  });
});
