// The grammar of shell arithmetic, which is C's with `**` and `base#digits`.
import { MAX_NESTING } from '../../../syntax/diagnostic.ts';
import { ArithmeticError } from '../state/errors.ts';
import { fromBig, plainInteger, type Integer } from '../state/integer.ts';
import { subscriptEnd } from '../syntax/names.ts';

export interface Place {
  readonly type: 'place';
  readonly name: string;
  readonly subscript?: string;
}

/** `at` is where the right operand starts, for messages. */
export type Expression =
  | Place
  | { readonly type: 'number'; readonly value: Integer }
  | { readonly type: 'hole'; readonly index: number }
  | { readonly type: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly type: 'step'; readonly place: Place; readonly change: number; readonly isPrefix: boolean }
  | {
      readonly type: 'binary';
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
      readonly at: number;
    }
  | {
      readonly type: 'assign';
      readonly operator: string;
      readonly place: Place;
      readonly right: Expression;
      readonly at: number;
    }
  | { readonly type: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression };

/** Stands, with an index and itself again, for a number that an expansion will give. No script can hold it. */
export const HOLE = '\0';

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %', '**'];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, rank) => level.split(' ').map((operator) => [operator, rank])),
);
const TOKEN =
  /[ \t\n\r]*(\d[\w#@]*|[A-Za-z_]\w*|\0\d+\0|(?:<<|>>|[-+*/%&^|<>=!])=|\+\+|--|\*\*|<<|>>|&&|\|\||[^]|$)/y;
const ASSIGNMENT = /^(?:<<|>>|[-+*/%&^|])?=$/;
const NAME_FOLLOWS = /[ \t\n]*[A-Za-z_]/y;
const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_';

export function arithmeticError(text: string, problem: string, at: number): ArithmeticError {
  return new ArithmeticError(`${text.trimStart()}: ${problem} (error token is "${text.slice(at)}")`);
}

/** Gives a problem's description if it is no number. */
function parseNumber(token: string): Integer | string {
  const plain = plainInteger(token);
  if (plain !== undefined) return plain;
  const [prefix, written] = /^(?:([^#]*)#|0[xX]|0)?/.exec(token) ?? [''];
  const base = written === undefined ? [10, 8, 16][prefix.length] : Number(written);
  const digits = token.slice(prefix.length);
  if (digits.includes('#') || written?.startsWith('0')) return 'invalid number';
  if (!(base >= 2 && base <= 64)) return 'invalid arithmetic base';
  if (written !== undefined && digits === '') return 'invalid integer constant';
  let value = 0n;
  for (const character of base <= 36 ? digits.toLowerCase() : digits) {
    const digit = DIGITS.indexOf(character);
    if (digit >= base) return 'value too great for base';
    value = BigInt.asUintN(64, value * BigInt(base) + BigInt(digit));
  }
  return fromBig(value);
}

class Parser {
  private readonly text: string;
  private token = '';
  /** Where the last token that was read starts, and where reading goes on. */
  private start = 0;
  private end = 0;
  private depth = 0;

  constructor(text: string) {
    this.text = text;
  }

  parse(): Expression {
    this.advance();
    if (this.token === '') return { type: 'number', value: 0 };
    const expression = this.sequence();
    if (this.token === '') return expression;
    const isKnown = /^[\w()?:!~+-]/.test(this.token);
    return this.fail(isKnown ? 'syntax error in expression' : 'syntax error: invalid arithmetic operator');
  }

  private advance(): void {
    TOKEN.lastIndex = this.end;
    this.token = TOKEN.exec(this.text)?.[1] ?? '';
    this.end = TOKEN.lastIndex;
    if (this.token !== '') this.start = this.end - this.token.length;
  }

  private accept(token: string): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  private fail(problem: string): never {
    throw arithmeticError(this.text, problem, this.start);
  }

  private nested(read: () => Expression): Expression {
    if (++this.depth > MAX_NESTING) {
      throw new ArithmeticError(`arithmetic: nesting is deeper than the limit of ${MAX_NESTING} levels`);
    }
    const expression = read();
    this.depth--;
    return expression;
  }

  private sequence(): Expression {
    let left = this.assignment();
    while (this.accept(','))
      left = { type: 'binary', operator: ',', left, at: this.start, right: this.assignment() };
    return left;
  }

  private assignment(): Expression {
    const isBare = this.token !== '(';
    const place = this.choice();
    if (!ASSIGNMENT.test(this.token)) return place;
    if (place.type !== 'place' || !isBare) return this.fail('attempted assignment to non-variable');
    const operator = this.token.slice(0, -1);
    this.advance();
    return { type: 'assign', operator, place, at: this.start, right: this.nested(() => this.assignment()) };
  }

  private choice(): Expression {
    const test = this.binary(0);
    if (!this.accept('?')) return test;
    if (this.token === ':' || this.token === '') this.fail('expression expected');
    const yes = this.nested(() => this.sequence());
    if (!this.accept(':')) this.fail("`:' expected for conditional expression");
    if (this.token === '') this.fail('expression expected');
    return { type: 'choice', test, yes, no: this.nested(() => this.choice()) };
  }

  /** `++` and `--` that touch no variable are two signs. */
  private splitSigns(): void {
    if (this.token !== '++' && this.token !== '--') return;
    NAME_FOLLOWS.lastIndex = this.end;
    if (NAME_FOLLOWS.test(this.text)) return;
    this.token = this.token[0];
    this.end--;
  }

  private binary(lowest: number): Expression {
    let left = this.unary();
    for (;;) {
      this.splitSigns();
      const operator = this.token;
      const rank = PRECEDENCE.get(operator) ?? -1;
      if (rank < lowest) return left;
      this.advance();
      const at = this.start;
      const right = operator === '**' ? this.nested(() => this.binary(rank)) : this.binary(rank + 1);
      // For a negative exponent, bash blames the token that it has just read.
      left = { type: 'binary', operator, left, right, at: operator === '**' ? this.start : at };
    }
  }

  private unary(): Expression {
    this.splitSigns();
    const { token } = this;
    if (token === '++' || token === '--') {
      this.advance();
      return { type: 'step', place: this.place(), change: token === '++' ? 1 : -1, isPrefix: true };
    }
    if (token.length === 1 && '+-!~'.includes(token)) {
      this.advance();
      return { type: 'unary', operator: token, operand: this.nested(() => this.unary()) };
    }
    if (this.accept('(')) {
      const inner = this.nested(() => this.sequence());
      return this.accept(')') ? inner : this.fail("missing `)'");
    }
    if (/^[A-Za-z_]/.test(token)) {
      const place = this.place();
      const change = this.accept('++') ? 1 : this.accept('--') ? -1 : 0;
      return change === 0 ? place : { type: 'step', place, change, isPrefix: false };
    }
    if (!/^[\d\0]/.test(token)) return this.fail('syntax error: operand expected');
    const value = token[0] === HOLE ? undefined : parseNumber(token);
    if (typeof value === 'string') throw arithmeticError(this.text.slice(0, this.end), value, this.start);
    this.advance();
    return value === undefined
      ? { type: 'hole', index: Number(token.slice(1, -1)) }
      : { type: 'number', value };
  }

  private place(): Place {
    const name = this.token;
    let subscript: string | undefined;
    if (this.text[this.end] === '[') {
      const close = subscriptEnd(this.text, this.end);
      if (close < 0) this.fail('bad array subscript');
      subscript = this.text.slice(this.end + 1, close);
      this.end = close + 1;
    }
    this.advance();
    return { type: 'place', name, subscript };
  }
}

/** Throws ArithmeticError. */
export function parseArithmetic(text: string): Expression {
  return new Parser(text).parse();
}
