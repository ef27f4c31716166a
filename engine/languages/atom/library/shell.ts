// Builtins on the terminal, the working directory and the scope.
import { ENOTDIR, Errno } from '../../../fs/errno.ts';
import { resolvePath } from '../../../fs/paths.ts';
import { readLine } from '../../../kernel/io.ts';
import { countCodePoints } from '../../../runtime/code-points.ts';
import { ExitRequest, ScriptError } from '../../../runtime/errors.ts';
import type { Value } from '../../../runtime/values.ts';
import { decodeText } from '../../../text/utf8.ts';
import { ArgumentError, type Builtin } from '../machine/functions.ts';
import type { Machine } from '../machine/machine.ts';
import { homeOf, ioError, resolve, workingDirectory, writeOut } from '../machine/system.ts';
import { nestedText, plainText, spacedText } from '../values/text.ts';
import { ErrorValue, Path } from '../values/values.ts';
import { asInt, asNumber, asPath, asString, gives, waits } from './define.ts';

/** The constant for each, in upper case, and the macro that goes there. */
export const FOLDERS: ReadonlyMap<string, (machine: Machine) => Path> = new Map([
  ['home', homeOf],
  ...Object.entries({
    desk: 'Desktop',
    docs: 'Documents',
    down: 'Downloads',
    pics: 'Pictures',
    vids: 'Videos',
  }).map(([name, folder]) => [name, (machine: Machine) => homeOf(machine).join(folder)] as const),
]);

function goTo(machine: Machine, folder: Path): null {
  machine.scopes.set(machine.cwd, folder);
  return null;
}

function changeDirectory(args: readonly Value[], machine: Machine): null {
  if (args.length === 0) return goTo(machine, homeOf(machine));
  const { files } = machine.process;
  const written = asPath(args[0]);
  const real = files.realPath(resolve(machine, written));
  if (real instanceof Errno) throw ioError('go to', written, real);
  if (files.kindOf(real) !== 'directory') throw ioError('go to', written, ENOTDIR);
  return goTo(machine, new Path(real));
}

function reportText(value: Value, { limits }: Machine): string {
  if (value === null || value === 0) return '';
  return value instanceof ErrorValue ? `error: ${value.message}\n` : ` => ${nestedText(value, limits)}\n`;
}

export const SHELL_BUILTINS: readonly Builtin[] = [
  waits('print(values…)', 'Prints the values on one line, and gives the last.', function* (values, machine) {
    yield* writeOut(machine, `${spacedText(values, machine.limits)}\n`);
    return values.at(-1) ?? null;
  }),
  waits('echo(values…)', 'Prints the values on one line, and gives nil.', (values, machine) =>
    writeOut(machine, `${spacedText(values, machine.limits)}\n`),
  ),
  waits(
    'input(values…)',
    'Prints the values, and gives a line of input; "" at its end.',
    function* (values, machine) {
      if (values.length > 0) yield* writeOut(machine, spacedText(values, machine.limits));
      const line = yield* readLine(machine.process, 0);
      if (line instanceof Errno) throw new ScriptError('io', `cannot read the input: ${line.message}`);
      return decodeText(line).replace(/\r?\n$/, '');
    },
  ),
  ...['clear', 'cls'].map((name) =>
    waits(`${name}()`, 'Clears the screen.', (_, machine) => writeOut(machine, '\x1b[H\x1b[2J')),
  ),
  waits('sleep(seconds)', 'Waits that long.', function* ([duration], { process }) {
    const seconds = asNumber(duration);
    if (!(seconds >= 0)) throw new ArgumentError('needs a time that is not negative');
    yield* process.sleep(seconds * 1000);
    return null;
  }),
  ...['exit', 'quit'].map((name) =>
    gives(`${name}(status?)`, 'Ends the script at once.', ([status = 0]) => {
      throw new ExitRequest(asInt(status) & 0xff);
    }),
  ),

  gives(
    'prompt(cwd)',
    'The text of the prompt. Define it to change that.',
    ([cwd], { limits }) => `${plainText(cwd, limits)}> `,
  ),
  gives(
    'incomplete-prompt(cwd)',
    'The prompt for further lines of one input.',
    ([cwd], { limits }) => `${' '.repeat(countCodePoints(plainText(cwd, limits)))}> `,
  ),
  waits('report(value)', 'Shows the value or error of each input at the prompt.', ([value], machine) =>
    writeOut(machine, reportText(value, machine)),
  ),
  gives(
    'is-err(expression)',
    'Whether evaluating it fails. The error goes no further.',
    ([value]) => value instanceof ErrorValue,
  ).withForm('catches errors'),
  gives(
    'is-syntax-err(value)',
    'Whether the error given to report came from parsing.',
    ([value]) => value instanceof ErrorValue && value.isSyntax,
  ),
  gives('unbind(name)', 'Removes a binding from the current scope.', ([name], { scopes }) => {
    const slot = scopes.slot(asString(name));
    if (slot.value === undefined) throw new ScriptError('key', `'${slot.name}' is not bound`);
    scopes.set(slot, undefined);
    return null;
  }),

  gives('cd(folder?)', 'Sets CWD. A bare symbol is taken as written.', changeDirectory).withForm(
    'takes a symbol as written',
  ),
  gives('cd-eval(folder?)', 'Sets CWD to the value of its argument.', changeDirectory),
  gives('back()', 'Sets CWD to its parent.', (_, machine) =>
    goTo(machine, new Path(resolvePath(workingDirectory(machine).text, '..'))),
  ),
  ...[...FOLDERS].map(([name, folder]) =>
    gives(`${name}()`, `Sets CWD to ${name.toUpperCase()}.`, (_, machine) => goTo(machine, folder(machine))),
  ),
  ...['pwd', 'cwd'].map((name) =>
    waits(`${name}()`, 'Prints CWD.', (_, machine) =>
      writeOut(machine, `${workingDirectory(machine).text}\n`),
    ),
  ),
  gives(
    'absolute(path)',
    'The absolute path, without . and .. in it.',
    ([path], machine) => new Path(resolvePath('/', resolve(machine, asPath(path) || '.'))),
  ),
  gives(
    'exists(path)',
    'Whether there is a file or folder there.',
    ([path], machine) => machine.process.files.kindOf(resolve(machine, asPath(path))) !== undefined,
  ),
];
