// Values become sh words. What a word cannot do (check an integer, try a fallback) is done by commands
// that run before it, its "setup". Every method adds those to the list that it is given.
//
// A call in a word runs only when the word is expanded. To keep operands in order, such a word is first
// saved in a temporary if an operand after it has setup. Other words may wait: captured calls run in
// subshells, so nothing in an expression can change a variable.
import { type Command, literalText, soleVariable, type Value } from '../check/program.ts';
import { givesInteger, isPlainInteger } from './integers.ts';
import {
  assignment,
  literalWord,
  spell,
  variableWord,
  type Word,
  wordText,
  wordVariable,
} from './quoting.ts';
import { RESULT, type Support } from './support.ts';
import type { Temporaries, Unit } from './unit.ts';

export type Setup = string[];
type ValueOf<Kind extends Value['kind']> = Value & { readonly kind: Kind };

/** Several commands as one. */
export function grouped(commands: readonly string[]): string {
  return commands.length === 1 ? commands[0] : `{ ${commands.join('; ')}; }`;
}

/** An arithmetic expression as a word. */
export function arithmeticWord(expression: string): Word {
  if (/^-?\d+$/.test(expression)) return literalWord(String(BigInt(expression)));
  return /^\w+$/.test(expression) ? variableWord(expression) : { pieces: [{ code: `$((${expression}))` }] };
}

export class ValueEmitter {
  private readonly unit: Unit;
  private readonly temporaries: Temporaries;
  private readonly commandText: (command: Command, setup: Setup) => string;

  constructor(unit: Unit, temporaries: Temporaries, commandText: (command: Command, setup: Setup) => string) {
    this.unit = unit;
    this.temporaries = temporaries;
    this.commandText = commandText;
  }

  support(name: Support, ...args: readonly string[]): string {
    this.unit.support.add(name);
    return [`_yok_${name}`, ...args].join(' ');
  }

  /** Expands a word now, and gives the temporary that holds it. */
  save(word: Word, setup: Setup): string {
    const name = this.temporaries.take();
    setup.push(assignment(name, word));
    return name;
  }

  /** A word that may be expanded later, or twice. */
  steady(word: Word, setup: Setup): Word {
    return word.volatile ? variableWord(this.save(word, setup)) : word;
  }

  words(values: readonly Value[], setup: Setup): Word[] {
    const operands = values.map((value) => {
      const own: Setup = [];
      return { word: this.word(value, own), own };
    });
    const lastWithSetup = operands.findLastIndex(({ own }) => own.length > 0);
    return operands.map(({ word, own }, index) => {
      for (const command of own) setup.push(command);
      return index < lastWithSetup ? this.steady(word, setup) : word;
    });
  }

  word(value: Value, setup: Setup): Word {
    switch (value.kind) {
      case 'text':
        return {
          pieces: value.parts.map((part) =>
            typeof part === 'string' ? part : { variable: this.unit.names.of(part) },
          ),
        };
      case 'arithmetic':
      case 'negate':
        return arithmeticWord(this.integer(value, setup));
      case 'slice':
        return this.slice(value, setup);
      case 'builtin':
        return this.builtin(value, setup);
      case 'capture':
        return this.capture(value.command, setup);
      case 'fallback':
        return this.fallback(value, setup);
    }
  }

  capture(command: Command, setup: Setup): Word {
    return { pieces: [{ code: `$(${this.commandText(command, setup)})` }], volatile: true };
  }

  /** An expression for `$((…))` whose operands are all known to be integers. */
  integer(value: Value, setup: Setup): string {
    if (value.kind === 'arithmetic') return this.arithmetic(value, setup);
    if (value.kind === 'negate') {
      const inner = this.integer(value.inner, setup);
      return /^\w+$/.test(inner) ? `-${inner}` : `-(${inner})`;
    }
    const word = this.word(value, setup);
    const known = givesInteger(value, this.unit.integers)
      ? (wordText(word) ?? wordVariable(word))
      : undefined;
    if (known !== undefined) return known;
    const name = this.temporaries.take();
    setup.push(this.support('int', name, spell(word), String(value.line)));
    return name;
  }

  /** As `integer`, for one that must not be zero. */
  nonZero(value: Value, message: string, setup: Setup): string {
    const expression = this.integer(value, setup);
    if (isPlainInteger(expression) && expression !== '0') return expression;
    const name = /^[A-Z_]\w*$/.test(expression) ? expression : this.save(arithmeticWord(expression), setup);
    setup.push(`[ "$${name}" -ne 0 ] || ${this.support('fail', String(value.line), `"${message}"`)}`);
    return name;
  }

  private arithmetic({ operands, operators }: ValueOf<'arithmetic'>, setup: Setup): string {
    const isSum = operators[0] === '+' || operators[0] === '-';
    const terms = operands.map((operand, index) => {
      const operator = index > 0 ? operators[index - 1] : undefined;
      const prefix = operator ? `${operator} ` : '';
      if (operator === '/' || operator === '%')
        return prefix + this.nonZero(operand, 'division by zero', setup);
      const term = this.integer(operand, setup);
      const bindsTighter = operand.kind !== 'arithmetic' || (isSum && '*/%'.includes(operand.operators[0]));
      return prefix + (bindsTighter ? term : `(${term})`);
    });
    return terms.join(' ');
  }

  private slice({ subject, from, to }: ValueOf<'slice'>, setup: Setup): Word {
    const text = this.steady(this.word(subject, setup), setup);
    const bounds = [from ? this.integer(from, setup) : '0', ...(to ? [this.integer(to, setup)] : [])];
    setup.push(this.support('slice', ...[text, ...bounds.map(arithmeticWord)].map(spell)));
    return { ...variableWord(RESULT), volatile: true };
  }

  private builtin({ name, args }: ValueOf<'builtin'>, setup: Setup): Word {
    if (name === 'remove_prefix' || name === 'remove_suffix') {
      const subject = this.named(args[0], setup);
      const literal = literalText(args[1]);
      // Shells disagree about other characters this deep in quotes.
      const affix =
        literal !== undefined && /^[\w ./:,=-]*$/.test(literal) ? literal : `$${this.named(args[1], setup)}`;
      return { pieces: [{ code: `\${${subject}${name === 'remove_prefix' ? '#' : '%'}"${affix}"}` }] };
    }
    const words = this.words(args, setup).map(spell);
    if (name === 'len') {
      const length = this.temporaries.take();
      setup.push(this.support('len', length, ...words));
      return variableWord(length);
    }
    setup.push(this.support('replace', name === 'replace' ? 'first' : 'all', ...words));
    return { ...variableWord(RESULT), volatile: true };
  }

  /** The name of a variable that holds the value. */
  private named(value: Value, setup: Setup): string {
    const variable = soleVariable(value);
    return variable ? this.unit.names.of(variable) : this.save(this.word(value, setup), setup);
  }

  private fallback({ attempts, otherwise }: ValueOf<'fallback'>, setup: Setup): Word {
    const name = this.temporaries.take();
    const store = (evaluate: (own: Setup) => Word): string => {
      const own: Setup = [];
      own.push(assignment(name, evaluate(own)));
      return grouped(own);
    };
    const tries = attempts.map((attempt) => store((own) => this.capture(attempt, own)));
    setup.push([...tries, store((own) => this.word(otherwise, own))].join(' || '));
    return variableWord(name);
  }
}
