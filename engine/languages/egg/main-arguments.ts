// `main`'s signature as a command line.
import { suggest } from '../../runtime/errors.ts';
import { List, type Value } from '../../runtime/values.ts';
import type { Source } from '../../syntax/span.ts';
import { convertWord } from './running/words.ts';
import type { FunctionSyntax } from './syntax/ast.ts';
import { typeName, withArticle } from './values/objects.ts';
import { briefly } from './values/text.ts';
import { ANY, type Signature, Type, type TypedParameter } from './values/types.ts';

export class UsageError {
  readonly problem: string;

  constructor(problem: string) {
    this.problem = problem;
  }
}

interface Option extends TypedParameter {
  /** `--name` for one with a default, and NAME for the others. */
  readonly label: string;
  readonly initial: string | undefined;
}

export class CommandLine {
  private readonly program: string;
  private readonly options: readonly Option[];

  constructor(program: string, source: Source, signature: Signature, definition: FunctionSyntax) {
    this.program = program;
    this.options = signature.parameters.map((parameter, index) => {
      const { initial } = definition.parameters[index];
      // With no annotation, a literal default says what the flag takes.
      const type =
        parameter.type.isAny && initial?.kind === 'literal'
          ? new Type(typeName(initial.value))
          : parameter.type;
      const label = initial ? `--${parameter.name.replaceAll('_', '-')}` : parameter.name;
      return { ...parameter, type, label, initial: initial && source.text.slice(initial.start, initial.end) };
    });
  }

  get usage(): string {
    const shown = this.options.filter(({ kind }) => kind !== 'keywords');
    const written = ({ kind, label, type }: Option): string => {
      if (kind !== 'optional') return kind === 'rest' ? `[${label}...]` : `<${label}>`;
      return type.name === 'Bool'
        ? label
        : `${label} <${type.isAny || type.name === 'Nil' ? 'value' : type.text}>`;
    };
    const rows = shown.map((option) => [
      written(option),
      option.initial ? `default: ${option.initial}` : option.type.isAny ? '' : option.type.text,
    ]);
    rows.push(['--help', 'show this help']);
    const width = Math.max(...rows.map(([left]) => left.length));
    const line = [
      this.program,
      ...shown.map((option) => (option.kind === 'optional' ? `[${written(option)}]` : written(option))),
    ];
    return `Usage: ${line.join(' ')}\n\n${rows.map(([left, right]) => `${`  ${left.padEnd(width)}  ${right}`.trimEnd()}\n`).join('')}`;
  }

  wantsHelp(words: readonly string[]): boolean {
    const end = words.indexOf('--');
    return words.slice(0, end < 0 ? undefined : end).includes('--help') && !this.flag('--help');
  }

  /** The arguments by name, and those for `*rest`. Throws a UsageError. */
  parse(words: readonly string[]): { named: Map<string, Value>; surplus: Value[] } {
    const named = new Map<string, Value>();
    const positional: string[] = [];
    const left = [...words];
    for (let word = left.shift(); word !== undefined; word = left.shift()) {
      if (word === '--') positional.push(...left.splice(0));
      else if (/^-[^\d.]/.test(word)) this.readFlag(word, left, named);
      else positional.push(word);
    }
    for (const option of this.options.filter(({ kind }) => kind === 'required')) {
      const word = positional.shift();
      if (word === undefined) throw new UsageError(`the argument <${option.label}> is missing`);
      named.set(option.name, this.convert(word, option.label, option.type));
    }
    const rest = this.options.find(({ kind }) => kind === 'rest');
    if (!rest && positional.length > 0) throw new UsageError(`unexpected argument ${briefly(positional[0])}`);
    return {
      named,
      surplus: positional.map((word) => this.convert(word, rest?.label ?? '', rest?.type.args[0] ?? ANY)),
    };
  }

  private flag(label: string): Option | undefined {
    return this.options.find((option) => option.label === label);
  }

  private readFlag(word: string, left: string[], named: Map<string, Value>): void {
    const [, label, attached] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    const negated = this.flag(label.replace(/^--no-/, '--'));
    const keywords = label.startsWith('--')
      ? this.options.find(({ kind }) => kind === 'keywords')
      : undefined;
    const option =
      this.flag(label) ?? (negated?.type.name === 'Bool' && attached === undefined ? negated : keywords);
    if (!option) {
      const hint = suggest(
        label,
        this.options.map((each) => each.label),
      );
      throw new UsageError(`unknown option ${label}${hint ? `; ${hint}` : ''}`);
    }
    const name = option === keywords ? label.slice(2).replaceAll('-', '_') : option.name;
    const type = option === keywords ? (option.type.args[1] ?? ANY) : option.type;
    const text =
      attached ??
      (type.name === 'Bool' ? String(option === keywords || label === option.label) : left.shift());
    if (text === undefined) throw new UsageError(`${label} needs a value`);
    const value = this.convert(text, label, type);
    const earlier = named.get(name);
    named.set(
      name,
      earlier instanceof List && value instanceof List ? new List([...earlier.items, ...value.items]) : value,
    );
  }

  /** A flag that is a List may be given several times. */
  private convert(word: string, label: string, type: Type): Value {
    if (type.name === 'List') return new List([this.convert(word, label, type.args[0] ?? ANY)]);
    const value = convertWord(word, type);
    if (value === undefined)
      throw new UsageError(`${label} must be ${withArticle(type.text)}, but it is ${briefly(word)}`);
    return value;
  }
}
