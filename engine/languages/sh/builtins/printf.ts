import { strftime } from '../../../text/strftime.ts';
import { print } from '../exec/output.ts';
import { assignReference, findVariable, getScalar } from '../state/access.ts';
import { isAscii, toUnits } from '../state/characters.ts';
import { BuiltinError, checkLimit, UsageError } from '../state/errors.ts';
import { plainInteger, type Integer } from '../state/integer.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import { EXPORTED } from '../state/variables.ts';
import { beforeNul, decodeEscapes, joinBytes, splitBytes } from '../syntax/escapes.ts';
import { parseReference } from '../syntax/names.ts';
import { backslashQuote } from '../syntax/quote.ts';
import { notAnIdentifier, readFlags } from './flags.ts';
import { formatLongDouble, parseLongDouble } from '../../../text/long-double.ts';

interface Directive {
  readonly written: string;
  readonly flags: string;
  /** Digits, `*`, or nothing. */
  readonly width: string;
  readonly precision: string | undefined;
  /** The format of `%(…)T`. */
  readonly clock: string | undefined;
  readonly letter: string;
}

const PIECE = /%%|%([-+ #0']*)(\*|\d*)(?:\.(\*|-?\d*))?[hjlLtz]*(?:\(([^]*?)\)(?=T))?([^]?)|[^%]+/g;
const INTEGER = /^\s*([+-]?)(0[xX][\da-fA-F]+|0[0-7]*|\d+)/;
const RADIXES = new Map(Object.entries({ d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 }));
/** Working out more digits than this would hold up every other process. */
const MOST_DECIMALS = 100_000;
const CACHE_SIZE = 200;
const formats = new Map<string, readonly (string | Directive)[]>();

function parseFormat(format: string): readonly (string | Directive)[] {
  let pieces = formats.get(format);
  if (pieces) return pieces;
  pieces = Array.from(format.matchAll(PIECE), ([written, flags, width, precision, clock, letter]) => {
    if (flags !== undefined) return { written, flags, width, precision, clock, letter };
    return written === '%%' ? '%' : decodeEscapes(written, 'format').text;
  });
  if (formats.size >= CACHE_SIZE) formats.clear();
  formats.set(format, pieces);
  return pieces;
}

function padNumber(
  prefix: string,
  digits: string,
  flags: string,
  width: number,
  allowsZeros: boolean,
): string {
  if (flags.includes('-')) return (prefix + digits).padEnd(width);
  if (allowsZeros && flags.includes('0')) return prefix + digits.padStart(width - prefix.length, '0');
  return (prefix + digits).padStart(width);
}

/** Widths and precisions count bytes. */
function padText(text: string, flags: string, width: number, precision?: number): string {
  if (width === 0 && precision === undefined) return text;
  const bytes = (isAscii(text) ? text : splitBytes(text)).slice(0, precision);
  return joinBytes(flags.includes('-') ? bytes.padEnd(width) : bytes.padStart(width));
}

function signOf(isNegative: boolean, flags: string): string {
  if (isNegative) return '-';
  return flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

class Formatter {
  text = '';
  status = 0;
  /** Set by `\c` and by a bad directive. */
  private isStopped = false;
  private readonly shell: Shell;
  private readonly operands: readonly string[];
  private next = 1;

  constructor(shell: Shell, operands: readonly string[]) {
    this.shell = shell;
    this.operands = operands;
  }

  /** The format is used again for as long as it takes arguments and some are left. */
  run(): void {
    const pieces = parseFormat(this.operands[0]);
    do {
      for (const piece of pieces) {
        const text = typeof piece === 'string' ? piece : this.convert(piece);
        this.text += text;
        if (this.isStopped) return;
      }
      checkLimit(this.shell.process.limits, 'stringLength', this.text.length);
    } while (this.next > 1 && this.next < this.operands.length);
  }

  private complain(message: string): void {
    this.shell.warn(`printf: ${message}`);
    this.status = 1;
  }

  private takeText(): string {
    return this.operands[this.next++] ?? '';
  }

  /** After a quote, a numeric argument is the code of the next character. */
  private takeNumeral(): string {
    const text = this.takeText();
    if (text[0] !== "'" && text[0] !== '"') return text;
    const code = toUnits(this.shell, text).codePointAt(1) ?? 0;
    return String(code >= 0xdc80 && code <= 0xdcff ? code & 0xff : code);
  }

  private takeInteger(isSigned = true): Integer {
    const text = this.takeNumeral();
    const plain = plainInteger(text);
    if (plain !== undefined && (isSigned || plain >= 0)) return plain;
    const [whole = '', sign, digits = '0'] = INTEGER.exec(text) ?? [];
    if (whole !== text) {
      const kind = /^0\d/.test(text) ? 'octal ' : /^0x/.test(text) ? 'hex ' : '';
      this.complain(`${text}: invalid ${kind}number`);
    }
    const magnitude = BigInt(digits.replace(/^0(?=\d)/, '0o'));
    const value = sign === '-' ? -magnitude : magnitude;
    const fits = isSigned ? BigInt.asIntN(64, value) === value : magnitude < 1n << 64n;
    if (fits) return isSigned ? value : BigInt.asUintN(64, value);
    this.shell.warn(`printf: warning: ${text}: Numerical result out of range`);
    if (!isSigned) return (1n << 64n) - 1n;
    return sign === '-' ? -(1n << 63n) : (1n << 63n) - 1n;
  }

  private takeSize(written: string): number {
    const size = Number(written === '*' ? this.takeInteger() : written);
    checkLimit(this.shell.process.limits, 'stringLength', Math.abs(size));
    return size;
  }

  private convert(directive: Directive): string {
    const { letter } = directive;
    const signedWidth = this.takeSize(directive.width);
    const signedPrecision = directive.precision === undefined ? -1 : this.takeSize(directive.precision);
    const flags = signedWidth < 0 ? `${directive.flags}-` : directive.flags;
    const width = Math.abs(signedWidth);
    const precision = signedPrecision < 0 ? undefined : signedPrecision;
    if (letter === 's') return padText(this.takeText(), flags, width, precision);
    if (RADIXES.has(letter)) return this.integer(letter, flags, width, precision);
    if (/[aefg]/i.test(letter)) return this.real(letter, flags, width, precision);
    if (directive.clock !== undefined) return padText(this.time(directive.clock), flags, width, precision);
    switch (letter) {
      case 'c':
        return padText(this.takeText() || '\0', flags, width, 1);
      case 'b': {
        const { text, stopped } = decodeEscapes(this.takeText(), 'argument');
        this.isStopped = stopped;
        return padText(text, flags, width, precision);
      }
      case 'q':
        return padText(backslashQuote(this.takeText()), flags, width, precision);
      case 'Q':
        return padText(backslashQuote(padText(this.takeText(), '', 0, precision)), flags, width);
      case 'n': {
        const reference = parseReference(this.takeText());
        if (reference) assignReference(this.shell, reference, String(splitBytes(this.text).length));
        return '';
      }
    }
    this.isStopped = true;
    this.complain(
      letter ? `\`${letter}': invalid format character` : `\`${directive.written}': missing format character`,
    );
    return '';
  }

  private integer(letter: string, flags: string, width: number, precision?: number): string {
    const isSigned = letter === 'd' || letter === 'i';
    const value = this.takeInteger(isSigned);
    const magnitude = (value < 0 ? -value : value).toString(RADIXES.get(letter));
    let digits = precision === 0 && magnitude === '0' ? '' : magnitude.padStart(precision ?? 0, '0');
    let prefix = isSigned ? signOf(value < 0, flags) : '';
    if (flags.includes('#')) {
      if (letter === 'o' && digits[0] !== '0') digits = `0${digits}`;
      if (RADIXES.get(letter) === 16 && magnitude !== '0') prefix = '0x';
    }
    const text = padNumber(prefix, digits, flags, width, precision === undefined);
    return letter === 'X' ? text.toUpperCase() : text;
  }

  private real(letter: string, flags: string, width: number, precision?: number): string {
    if (precision !== undefined && precision > MOST_DECIMALS) {
      throw new BuiltinError(`${precision}: the precision is above the limit of ${MOST_DECIMALS}`);
    }
    const written = this.takeNumeral();
    const { value, length } = parseLongDouble(written);
    if (length < written.length) this.complain(`${written}: invalid number`);
    const style = letter.toLowerCase();
    const prefix = signOf(value.isNegative, flags) + (style === 'a' && !value.name ? '0x' : '');
    const digits = formatLongDouble(value, style, precision, flags.includes('#'));
    const text = padNumber(prefix, digits, flags, width, !value.name);
    return letter === style ? text : text.toUpperCase();
  }

  /** -1 is now, and -2 the shell's start. Only an exported TZ counts. */
  private time(format: string): string {
    const { shell } = this;
    const given = this.next < this.operands.length ? Number(this.takeInteger()) : -1;
    const milliseconds = given === -1 ? Date.now() : given === -2 ? shell.origin.startedAt : given * 1000;
    const isExported = (findVariable(shell, 'TZ')?.flags ?? 0) & EXPORTED;
    return strftime(
      format || '%X',
      Math.floor(milliseconds / 1000),
      isExported ? getScalar(shell, 'TZ') : undefined,
    );
  }
}

export const printf: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'v:');
  const target = flags.value('v');
  const reference = target === undefined ? undefined : parseReference(target);
  if (target !== undefined && !reference) throw new BuiltinError(notAnIdentifier(target), 2);
  if (flags.operands.length === 0) throw new UsageError('');
  const formatter = new Formatter(shell, flags.operands);
  formatter.run();
  if (!reference) return print(shell, formatter.text, formatter.status);
  assignReference(shell, reference, joinBytes(beforeNul(formatter.text)));
  return formatter.status;
};
