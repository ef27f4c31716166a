// Calls, pipelines and conditions become sh commands of one line each.
import { type Command, type Invocation, literalText, type Redirect, type Value } from '../check/program.ts';
import { givesInteger } from './integers.ts';
import { SH_KEYWORDS } from './names.ts';
import {
  assignment,
  doubleQuoted,
  joinWords,
  literalWord,
  spell,
  spellText,
  type Word,
  wordText,
} from './quoting.ts';
import type { Temporaries, Unit } from './unit.ts';
import { arithmeticWord, grouped, type Setup, ValueEmitter } from './values.ts';

const TESTS = { '==': '=', '!=': '!=', '<': '-lt', '<=': '-le', '>': '-gt', '>=': '-ge' } as const;
const DESCRIPTORS = { stdin: '', stdout: '', stderr: '2' } as const;

/** Writes a word and a newline. Shells' `echo` differ on options and backslashes, so it gets only what has neither. */
export function writeLine(word: Word): string {
  const text = wordText(word);
  const isPlain = text !== undefined && !text.startsWith('-') && !text.includes('\\');
  return `${isPlain ? 'echo' : "printf '%s\\n'"} ${doubleQuoted(word)}`;
}

/** The `echo` command, with one meaning in every shell: only what is written as an option is one. */
function echo(args: readonly Word[]): string {
  const firstText = args.findIndex((word) => !/^-[neE]+$/.test(wordText(word) ?? ''));
  const count = firstText < 0 ? args.length : firstText;
  const options = args.slice(0, count).map(wordText).join('');
  const line = joinWords(args.slice(count), ' ');
  if (count === 0) return writeLine(line);
  const conversion = options.lastIndexOf('e') > options.lastIndexOf('E') ? '%b' : '%s';
  return `printf '${conversion}${options.includes('n') ? '' : '\\n'}' ${doubleQuoted(line)}`;
}

export class CommandEmitter {
  readonly values: ValueEmitter;
  private readonly unit: Unit;
  private readonly temporaries: Temporaries;

  constructor(unit: Unit, temporaries: Temporaries) {
    this.unit = unit;
    this.temporaries = temporaries;
    this.values = new ValueEmitter(unit, temporaries, (command, setup) => this.text(command, setup));
  }

  /** May be a list joined by `&&` and `||`. */
  text(command: Command, setup: Setup): string {
    const { values } = this;
    switch (command.kind) {
      case 'call':
        return this.call(command, setup, false);
      case 'pipeline':
        return command.stages.map((stage) => this.call(stage, setup, true)).join(' | ');
      case 'and':
      case 'or':
        return command.operands
          .map((operand, index) => (index === 0 ? this.text(operand, setup) : this.operand(operand)))
          .join(command.kind === 'and' ? ' && ' : ' || ');
      case 'compare': {
        const { operator, left, right } = command;
        const words =
          operator === '==' || operator === '!='
            ? values.words([left, right], setup).map(doubleQuoted)
            : [left, right].map((side) => spell(arithmeticWord(values.integer(side, setup))));
        return `[ ${words[0]} ${TESTS[operator]} ${words[1]} ]`;
      }
      case 'is-true': {
        const literal = literalText(command.value);
        if (literal !== undefined) return String(literal === 'true');
        return `[ ${doubleQuoted(values.word(command.value, setup))} = true ]`;
      }
      case 'says-true': {
        const name = this.temporaries.take();
        return `${assignment(name, values.capture(command.call, setup))} && [ "$${name}" = true ]`;
      }
      case 'write':
        return this.writeLines(command.value, setup);
    }
  }

  /** A command with its setup, as one unit for the right of `&&` or `||`. */
  private operand(command: Command): string {
    const own: Setup = [];
    const text = this.text(command, own);
    const isRead =
      command.kind === 'call' && command.callee.kind === 'read' && command.redirects.length === 0;
    const isList = isRead || command.kind === 'and' || command.kind === 'or' || command.kind === 'says-true';
    return isList && own.length === 0 ? `{ ${text}; }` : grouped([...own, text]);
  }

  /** Adds a newline unless the value is empty or ends with one. */
  writeLines(value: Value, setup: Setup): string {
    const word = this.values.word(value, setup);
    const last = word.pieces.at(-1);
    const endsInText = typeof last === 'string' && !last.endsWith('\n');
    if (endsInText || givesInteger(value, this.unit.integers)) return writeLine(word);
    return this.values.support('lines', spell(word));
  }

  private call({ callee, args, redirects }: Invocation, setup: Setup, isStage: boolean): string {
    const { values } = this;
    const targets = redirects.flatMap(({ target }) => (typeof target === 'string' ? [] : [target]));
    let words = values.words([...args, ...targets], setup);
    // Left in place, these would be expanded side by side, or between one redirection and the next.
    if (isStage || words.slice(args.length).some((word) => word.volatile)) {
      words = words.map((word) => values.steady(word, setup));
    }
    const { spelled, fed } = spellRedirects(redirects, words.slice(args.length));
    if (callee.kind === 'read') {
      const name = this.unit.names.of(callee.variable);
      const read = fed ? this.readFrom(name, fed, setup) : `IFS= read -r ${name} || [ -n "$${name}" ]`;
      return redirects.length === 0 ? read : [`{ ${read}; }`, ...spelled].join(' ');
    }
    const command = this.simpleCommand(callee, words.slice(0, args.length));
    const toStderr = callee.kind === 'print' && !this.unit.mocks.has('print') ? ['>&2'] : [];
    return [fed ? values.support('feed', spell(fed), command) : command, ...spelled, ...toStderr].join(' ');
  }

  private readFrom(name: string, text: Word, setup: Setup): string {
    const saved = this.values.save(text, setup);
    return `${name}=\${${saved}%%"$${this.values.support('newline')}"*}; [ -n "$${saved}" ]`;
  }

  private simpleCommand(
    callee: Exclude<Invocation['callee'], { kind: 'read' }>,
    args: readonly Word[],
  ): string {
    const { unit } = this;
    const run = (head: string): string => [head, ...args.map(spell)].join(' ');
    switch (callee.kind) {
      case 'self':
        return run('_yok_self');
      case 'print':
        return unit.mocks.has('print') ? run(unit.functionName('print')) : writeLine(joinWords(args, ' '));
      case 'function':
        return run(unit.functionName(callee.name));
      case 'command': {
        const { name, program } = callee;
        const mock = [name, program].find((candidate) => unit.mocks.has(candidate));
        if (mock !== undefined) return run(unit.functionName(mock));
        if (program === 'echo') return echo(args);
        return run(SH_KEYWORDS.has(program) ? doubleQuoted(literalWord(program)) : spellText(program));
      }
    }
  }
}

/** `fed` is the text of a `stdin<=` that no later redirection overrides. */
function spellRedirects(
  redirects: readonly Redirect[],
  targets: readonly Word[],
): { spelled: string[]; fed?: Word } {
  const spelled: string[] = [];
  let fed: Word | undefined;
  let next = 0;
  for (const { stream, operator, target } of redirects) {
    if (typeof target === 'string') {
      spelled.push(`${DESCRIPTORS[stream]}>&${target === 'stdout' ? 1 : 2}`);
      continue;
    }
    const word = targets[next++];
    if (stream === 'stdin') fed = operator === '<=' ? word : undefined;
    if (operator === '<=') continue;
    const sign = stream === 'stdin' ? '<' : operator === '=>' ? '>>' : '>';
    spelled.push(DESCRIPTORS[stream] + sign + spell(word));
  }
  return { spelled, fed };
}
