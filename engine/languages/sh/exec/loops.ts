// `while`, `until`, both kinds of `for`, and `select`.
import type { Syscall } from '../../../kernel/wait.ts';
import { textWidth } from '../../../text/width.ts';
import { compileWords } from '../expand/arguments.ts';
import type { Expander } from '../expand/values.ts';
import { assign, getScalar, store } from '../state/access.ts';
import { AssignmentError } from '../state/errors.ts';
import { parseDecimal } from '../state/integer.ts';
import type { Run, Shell } from '../state/shell.ts';
import { finished, later, type Step } from '../state/step.ts';
import { NAMEREF } from '../state/variables.ts';
import type { Command, CommandOf, Word } from '../syntax/ast.ts';
import { isName } from '../syntax/names.ts';
import { printHeading } from '../syntax/print.ts';
import { compileCalculation } from './conditional.ts';
import { runBuiltin } from './dispatch.ts';
import { announce, arriveAt, attempt, runCondition } from './leaf.ts';
import { print } from './output.ts';
import { closingSubstitutions } from './redirect.ts';
import { countIn } from './script.ts';
import { maskWritten, trace } from './trace.ts';
import { breathe, needsBreath } from './traps.ts';

/** What a loop's header answers before each turn. Any other status is an error, and the loop's own. */
const GO_ON = 0;
const STOP = -1;

/** Takes a pending jump that is meant for this loop. Says whether the loop is over. */
function isLeft(shell: Shell): boolean {
  const { jump } = shell;
  if (jump === 'return' || --shell.jumpLevels > 0) return true;
  shell.jump = undefined;
  return jump === 'break';
}

function* loop(shell: Shell, header: Run, body: Run): Syscall<number> {
  let status = 0;
  shell.loopDepth++;
  for (;;) {
    let step = header(shell);
    const answer = typeof step === 'number' ? step : yield* step;
    if (shell.jump) {
      if (isLeft(shell)) status = shell.status;
      else continue;
      break;
    }
    if (answer !== GO_ON) {
      if (answer !== STOP) status = answer;
      break;
    }
    step = body(shell);
    shell.status = status = typeof step === 'number' ? step : yield* step;
    shell.process.fuel--;
    if (needsBreath(shell)) status = yield* breathe(shell, status);
    if (shell.jump && isLeft(shell)) break;
  }
  shell.loopDepth--;
  return status;
}

export function compileWhile(command: CommandOf<'while' | 'until'>, test: Run, body: Run): Run {
  const wantsSuccess = command.type === 'while';
  const answer = (status: number): number => ((status === 0) === wantsSuccess ? GO_ON : STOP);
  const header: Run = (shell) => {
    const status = runCondition(shell, test);
    return typeof status === 'number' ? answer(status) : later(status, answer);
  };
  return (shell) => loop(shell, header, body);
}

const FAILED = 2;

function compileClause(command: Command, expression: Word): Run {
  const written = expression.text.trimStart();
  const [first, ...rest] = expression.parts;
  const parts =
    first?.type === 'literal'
      ? [{ ...first, text: first.text.trimStart() || (written ? '' : '1') }, ...rest]
      : expression.parts;
  const calculate = compileCalculation(
    { ...expression, parts: written ? parts : [{ type: 'literal', text: '1' }] },
    FAILED,
  );
  const clause: Command = {
    ...command,
    type: 'arithmetic',
    expression: { ...expression, text: written },
    start: expression.start,
    end: expression.end,
  };
  return (shell) =>
    arriveAt(shell, clause)
      ? later(announce(shell, clause), () => attempt(shell, calculate))
      : attempt(shell, calculate);
}

export function compileCounted(command: CommandOf<'counted'>, body: Run): Run {
  const [start, test, advance] = command.clauses.map((clause) => compileClause(command, clause));
  const answer = (status: number): number => (status === FAILED ? 1 : status === 0 ? GO_ON : STOP);
  const check = (shell: Shell, prepared: number): Step<number> => {
    const status = prepared === FAILED ? FAILED : test(shell);
    return typeof status === 'number' ? answer(status) : later(status, answer);
  };
  return (shell) => {
    let prepare = start;
    const header = (): Step<number> => {
      const prepared = prepare(shell);
      prepare = advance;
      return typeof prepared === 'number'
        ? check(shell, prepared)
        : later(prepared, (known) => check(shell, known));
    };
    return loop(shell, header, body);
  };
}

/** A loop variable that is a name reference is pointed at each word in turn. */
function setVariable(shell: Shell, name: string, value: string): number {
  try {
    const variable = shell.variables.own(name);
    if (variable.flags & NAMEREF) store(shell, name, variable, value);
    else assign(shell, name, value);
    return GO_ON;
  } catch (error) {
    if (!(error instanceof AssignmentError)) throw error;
    shell.reportOnce(error);
    return 1;
  }
}

function* announceHeading(shell: Shell, command: CommandOf<'for' | 'select'>): Syscall<void> {
  yield* announce(shell, command);
  if (shell.options.xtrace) trace(shell, maskWritten(printHeading(command)));
}

function forHeader(command: CommandOf<'for' | 'select'>, items: readonly string[]): Run {
  let index = 0;
  return (shell) => {
    if (index === items.length) return STOP;
    const item = items[index++];
    if (!arriveAt(shell, command)) return setVariable(shell, command.name, item);
    return later(announceHeading(shell, command), () => setVariable(shell, command.name, item));
  };
}

/** Numbered items in columns, which are padded with tabs where those fit. */
function menuOf(items: readonly string[], screenWidth: number): string {
  const digits = String(items.length).length;
  const width = items.reduce((widest, item) => Math.max(widest, textWidth(item)), 0) + digits + 4;
  let rows = Math.ceil(items.length / (Math.floor(screenWidth / width) || 1));
  if (rows === 1) rows = items.length;
  let menu = '';
  for (let row = 0; row < rows; row++) {
    for (let index = row, column = 0; index < items.length; index += rows, column += width) {
      const cell = `${String(index + 1).padStart(column === 0 ? String(rows).length : digits)}) ${items[index]}`;
      const [from, to] = [column + textWidth(cell), column + width];
      const tabs = Math.floor(to / 8) - Math.floor(from / 8);
      menu +=
        cell +
        (index + rows >= items.length ? '\n' : '\t'.repeat(tabs) + ' '.repeat(tabs > 0 ? to % 8 : to - from));
    }
  }
  return menu;
}

function selectHeader(command: CommandOf<'for' | 'select'>, items: readonly string[]): Run {
  let isFirst = true;
  return function* (shell) {
    const read = shell.effects.builtins.get('read');
    if (items.length === 0 || !read) return STOP;
    if (isFirst && arriveAt(shell, command)) yield* announceHeading(shell, command);
    let showsMenu = isFirst || !getScalar(shell, 'REPLY');
    for (isFirst = false; ; showsMenu = true) {
      if (showsMenu) shell.report(menuOf(items, countIn(shell, 'COLUMNS') ?? 80));
      shell.report(getScalar(shell, 'PS3') ?? '#? ');
      if ((yield* finished(runBuiltin(shell, read, ['read']))) !== 0)
        return yield* finished(print(shell, '\n', 1));
      const reply = getScalar(shell, 'REPLY');
      if (reply) return setVariable(shell, command.name, items[Number(parseDecimal(reply)) - 1] ?? '');
    }
  };
}

export function compileFor(command: CommandOf<'for' | 'select'>, body: Run): Run {
  const itemsOf: Expander<readonly string[]> = command.words
    ? compileWords(command.words)
    : (shell) => shell.args;
  const headerFor = command.type === 'for' ? forHeader : selectHeader;
  return closingSubstitutions(command.words ?? [], function* (shell) {
    shell.line = command.line;
    if (!isName(command.name)) {
      shell.warn(`\`${command.name}': not a valid identifier`);
      return 1;
    }
    const items = yield* finished(attempt(shell, itemsOf));
    return yield* loop(shell, headerFor(command, items), body);
  });
}
