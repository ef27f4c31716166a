// The subcommands of `yok`.
import { Errno } from '../../fs/errno.ts';
import { writeFile } from '../../kernel/io.ts';
import { FOR_READING } from '../../kernel/open.ts';
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { ScriptError } from '../../runtime/errors.ts';
import { runPipeline, type Stage } from '../../runtime/pipeline.ts';
import { Source } from '../../syntax/span.ts';
import { readScript } from '../command-line.ts';
import {
  builtName,
  CANNOT_LOAD,
  COMPILE_ERROR,
  compileOrReport,
  loadSh,
  report,
  runScript,
} from './running.ts';
import { formatTokens } from './syntax/format.ts';
import { parse } from './syntax/parser.ts';

const USAGE_ERROR = 2;
const STANDARD_STREAM = '-';

interface Subcommand {
  readonly usage: string;
  readonly mostOperands: number;
  run(process: Process, operands: readonly string[]): Syscall<number>;
}

function* complain(process: Process, problem: string, status = 1): Syscall<number> {
  yield* process.write(2, `${process.name}: ${problem}\n`);
  return status;
}

function* save(process: Process, path: string, text: string): Syscall<number> {
  const failure = yield* path === STANDARD_STREAM ? process.write(1, text) : writeFile(process, path, text);
  return failure ? yield* complain(process, `${path}: ${failure.message}`) : 0;
}

function* run(process: Process, [path, ...args]: readonly string[]): Syscall<number> {
  const source = yield* readScript(process, path);
  return typeof source === 'number' ? source : yield* runScript(process, { source, args, path });
}

function* build(process: Process, [path, named]: readonly string[]): Syscall<number> {
  const { files } = process;
  const source = yield* readScript(process, path);
  if (typeof source === 'number') return source;
  const compiled = yield* compileOrReport(process, source);
  if (!compiled) return COMPILE_ERROR;

  const output = named ?? (path === STANDARD_STREAM ? path : builtName(path));
  const [from, to] = [files.find(path), files.find(output)];
  if (!(from instanceof Errno) && !(to instanceof Errno) && from.node === to.node) {
    return yield* complain(process, `${output}: the output would overwrite the source`);
  }
  const status = yield* save(process, output, compiled.script.text);
  if (status !== 0 || output === STANDARD_STREAM || files.kindOf(output) !== 'file') return status;
  const failure = files.changeMode(output, 0o777 & ~files.umask);
  return failure ? yield* complain(process, `${output}: ${failure.message}`) : 0;
}

function* formatFile(process: Process, path: string): Syscall<number> {
  const source = yield* readScript(process, path);
  if (typeof source === 'number') return 1;
  const { tokens, diagnostics } = parse(source.text);
  if (diagnostics.length > 0) {
    yield* report(process, source, diagnostics);
    return COMPILE_ERROR;
  }
  const formatted = formatTokens(tokens);
  return formatted === source.text && path !== STANDARD_STREAM ? 0 : yield* save(process, path, formatted);
}

function* format(process: Process, paths: readonly string[]): Syscall<number> {
  let status = 0;
  for (const path of paths) status = Math.max(status, yield* formatFile(process, path));
  return status;
}

function* test(process: Process, [path]: readonly string[]): Syscall<number> {
  const source = yield* readScript(process, path);
  if (typeof source === 'number') return source;
  const compiled = yield* compileOrReport(process, source);
  if (!compiled) return COMPILE_ERROR;
  const sh = yield* loadSh(process);
  if (!sh) return CANNOT_LOAD;

  let failed = 0;
  for (const { name, script } of compiled.tests) {
    const stage: Stage = {
      argv: [process.name, 'test', name],
      body: (child) => sh.run(child, { source: new Source(builtName(source.name), script().text), args: [] }),
      redirections: [
        { fd: 0, path: '/dev/null', open: FOR_READING },
        { fd: 2, copyOf: 1 },
      ],
    };
    let passed = false;
    let output: string | Uint8Array;
    try {
      const { ends, stdout } = yield* runPipeline(process, [stage], { captureStdout: true });
      passed = ends[0].status === 0;
      output = stdout;
    } catch (thrown) {
      if (!(thrown instanceof ScriptError)) throw thrown;
      output = `${source.name}: ${thrown.message}\n`;
    }
    yield* process.write(1, `${passed ? 'PASS' : 'FAIL'} ${name}\n`);
    if (passed) continue;
    failed++;
    yield* process.write(2, output);
  }
  yield* process.write(1, `${compiled.tests.length - failed} passed, ${failed} failed\n`);
  return failed > 0 ? 1 : 0;
}

export const SUBCOMMANDS: ReadonlyMap<string, Subcommand> = new Map([
  ['run', { usage: 'run FILE [ARG]...', mostOperands: Infinity, run }],
  ['build', { usage: 'build FILE [OUT]', mostOperands: 2, run: build }],
  ['test', { usage: 'test FILE', mostOperands: 1, run: test }],
  ['fmt', { usage: 'fmt FILE...', mostOperands: Infinity, run: format }],
]);

export function* runSubcommand(
  process: Process,
  subcommand: Subcommand,
  operands: readonly string[],
): Syscall<number> {
  const usage = `Usage: ${process.name} ${subcommand.usage}`;
  // What follows the file of `run` is the script's own.
  const option = operands
    .slice(0, subcommand.run === run ? 1 : undefined)
    .find((operand) => /^-./.test(operand));
  const refuse = (problem: string): Syscall<number> => complain(process, `${problem}\n${usage}`, USAGE_ERROR);
  if (option === '--help') return yield* save(process, STANDARD_STREAM, `${usage}\n`);
  if (option) return yield* refuse(`unrecognized option '${option}'`);
  if (operands.length === 0) return yield* refuse('missing file operand');
  if (operands.length > subcommand.mostOperands)
    return yield* refuse(`extra operand '${operands[subcommand.mostOperands]}'`);
  return yield* subcommand.run(process, operands);
}
