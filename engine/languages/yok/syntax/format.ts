// The layout of `yok fmt`. It rewrites the blanks between tokens, guided by the roles that the parser
// gave them, and adds or drops nothing but commas: so no comment or literal can be lost.
import type { Lexeme, YokToken } from './lexer.ts';

const INDENT = '    ';

interface Bracket {
  /** A tall call has one argument a line. */
  readonly layout: 'block' | 'tall call' | 'inline';
  /** The indentation of the line that opened it. */
  readonly outer: number;
}

function isOpener(token: YokToken): boolean {
  return token.kind === 'symbol' && '([{'.includes(token.text);
}

function isCloser(token: YokToken): boolean {
  return token.kind === 'symbol' && ')]}'.includes(token.text);
}

function spaceBetween(left: YokToken, right: YokToken): boolean {
  if (left.text === '(' || left.text === '[' || left.roles.includes('prefix')) return false;
  if (left.roles.includes('glued') && !isCloser(left)) return false;
  if (right.roles.includes('glued') || right.roles.includes('arguments')) return false;
  return ![')', '[', ']', '++', '--'].includes(right.text);
}

class Formatter {
  private readonly lines: string[] = [];
  private readonly brackets: Bracket[] = [];
  /** The indentation of the contents of each open block and tall call. */
  private readonly levels = [0];
  private indent = 0;
  private previous: YokToken | undefined;
  private afterComment = false;
  private atBlockStart = true;
  /** Comments that stood before a comma, and go after it. */
  private delayed: Lexeme[] = [];

  format(tokens: readonly YokToken[]): string {
    tokens.forEach((token, index) => {
      if (token.text === ',') this.comma(token, tokens[index + 1]);
      else if (isCloser(token)) this.close(token);
      else if (token.kind === 'end') this.comments(token, this.level, true);
      else this.word(token, tokens[index + 1]);
    });
    return this.lines.map((line) => `${line}\n`).join('');
  }

  private get level(): number {
    return this.levels[this.levels.length - 1];
  }

  private append(text: string): void {
    this.lines[this.lines.length - 1] += text;
  }

  private startLine(text: string, indent: number, blankBefore: boolean): void {
    if (blankBefore && !this.atBlockStart) this.lines.push('');
    this.lines.push(INDENT.repeat(indent) + text);
    this.indent = indent;
    this.atBlockStart = false;
  }

  private comments(token: YokToken, indent: number, keepBlanks: boolean): void {
    for (const { text, newlines } of [...this.delayed, ...token.comments]) {
      if (newlines === 0 && this.lines.length > 0 && !this.afterComment) this.append(` ${text}`);
      else this.startLine(text, indent, keepBlanks && newlines > 1);
      this.afterComment = true;
    }
    this.delayed = [];
  }

  private comma(token: YokToken, next: YokToken): void {
    this.delayed = [...token.comments];
    if (token.roles.includes('separator') || next.text === ')') return;
    this.append(',');
    this.previous = token;
  }

  private word(token: YokToken, next: YokToken): void {
    const { previous } = this;
    const isStatement = token.roles.includes('statement');
    const startsArgument =
      this.brackets.at(-1)?.layout === 'tall call' && (previous?.text === '(' || previous?.text === ',');
    if (isStatement || startsArgument) {
      this.comments(token, this.level, isStatement);
      this.startLine(token.text, this.level, isStatement && token.newlines > 1);
    } else {
      this.continueLine(token, this.level + 1, previous !== undefined && spaceBetween(previous, token));
    }
    this.afterComment = false;
    this.previous = token;
    if (isOpener(token)) this.open(token, next);
  }

  private open(token: YokToken, next: YokToken): void {
    const isBlock = token.roles.includes('block');
    const outer = isBlock ? this.level : this.indent;
    if (isBlock || (token.roles.includes('arguments') && next.startsLine)) {
      this.brackets.push({ layout: isBlock ? 'block' : 'tall call', outer });
      this.levels.push(outer + 1);
      this.atBlockStart = true;
    } else {
      this.brackets.push({ layout: 'inline', outer });
    }
  }

  /** Only a comment, which runs to the end of its line, breaks a statement. */
  private continueLine(token: YokToken, indent: number, spaced: boolean): void {
    this.comments(token, this.level + 1, false);
    if (this.afterComment) this.startLine(token.text, indent, false);
    else this.append((spaced ? ' ' : '') + token.text);
  }

  private close(token: YokToken): void {
    const bracket = this.brackets.pop();
    const previous = this.previous ?? token;
    if (bracket && bracket.layout !== 'inline') {
      const isEmpty = isOpener(previous);
      if (token.text === ')' && !isEmpty) this.append(',');
      this.comments(token, this.level, token.text === '}');
      this.levels.pop();
      if (isEmpty && !this.afterComment) this.append(token.text);
      else this.startLine(token.text, bracket.outer, false);
      this.atBlockStart = false;
    } else {
      this.continueLine(token, this.level, spaceBetween(previous, token));
    }
    this.afterComment = false;
    this.previous = token;
  }
}

/** The tokens must be those of a script with no syntax error. */
export function formatTokens(tokens: readonly YokToken[]): string {
  return new Formatter().format(tokens);
}
