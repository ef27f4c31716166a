// Commands as text again, laid out as bash does for `declare -f`, `jobs` and BASH_COMMAND.
import type { Command, CommandOf, Condition, Redirect, Word } from './ast.ts';
import { singleQuote } from './quote.ts';

const INDENT = '    ';

export function printWords(words: readonly Word[]): string {
  return words.map((word) => word.text).join(' ');
}

export function printCondition(condition: Condition): string {
  switch (condition.type) {
    case 'unary':
      return `${condition.operator} ${condition.operand.text}`;
    case 'binary':
      return `${condition.left.text} ${condition.operator} ${condition.right.text}`;
    case 'not':
      return `! ${printCondition(condition.operand)}`;
    case 'group':
      return `( ${printCondition(condition.operand)} )`;
    default:
      return condition.operands.map(printCondition).join(` ${condition.type} `);
  }
}

/** The first line of a `for`, `select` or `case`. */
export function printHeading(command: CommandOf<'for' | 'select' | 'case'>): string {
  if (command.type === 'case') return `case ${command.subject.text} in `;
  return `${command.type} ${command.name} in ${command.words ? printWords(command.words) : '"$@"'}`;
}

class Printer {
  text = '';
  private indent = '';
  /** Here-documents that must follow the current line. */
  private documents = '';
  /** Inside a function, each command has its own line. */
  private inFunction = false;

  /** Ends a command, which a here-document or an `&` does by itself. */
  endCommand(separator: string): void {
    if (this.documents) this.text += `\n${this.documents}`;
    else if (!this.text.endsWith(' &')) this.text += separator;
    this.documents = '';
  }

  command(command: Command): void {
    switch (command.type) {
      case 'simple': {
        const words = [...command.assignments, ...command.words].map((word) => word.text);
        return this.add(
          [...words, ...command.redirects.map((redirect) => this.redirect(redirect))].join(' '),
        );
      }
      case 'list':
        return this.list(command.commands);
      case 'logical':
      case 'pipeline':
        return command.commands.forEach((part, index) => {
          if (index > 0) {
            this.add(command.type === 'logical' ? ` ${command.operators[index - 1]}` : ' |');
            this.endCommand('');
            this.add(' ');
          }
          this.command(part);
        });
      case 'not':
        return this.around('! ', command.body, '');
      case 'time':
        return this.around(command.portable ? 'time -p ' : 'time ', command.body, '');
      case 'background':
        return this.around('', command.body, ' &');
      case 'coproc':
        return this.around(
          command.body.type === 'simple' ? 'coproc ' : `coproc ${command.name} `,
          command.body,
          '',
        );
      case 'subshell':
        this.around('( ', command.body, '');
        this.endCommand('');
        return this.add(' )');
      case 'group':
        if (this.inFunction) return this.block('{ ', command.body, '}', '');
        return this.clause('{ ', command.body, ' }');
      case 'redirected':
        this.command(command.body);
        return this.redirects(command.redirects);
      case 'if':
        return this.branches(command, 0);
      case 'while':
      case 'until':
        this.clause(`${command.type} `, command.test, ' ');
        return this.block('do', command.body, 'done');
      case 'for':
      case 'select':
        return this.block(`${printHeading(command)};\n${this.indent}do`, command.body, 'done');
      case 'counted': {
        const clauses = command.clauses.map(({ text }) => text.trimStart() || '1').join('; ');
        return this.block(`for ((${clauses}))\n${this.indent}do`, command.body, 'done');
      }
      case 'case':
        return this.cases(command);
      case 'arithmetic':
        return this.add(`((${command.expression.text}))`);
      case 'conditional':
        return this.add(`[[ ${printCondition(command.condition)} ]]`);
      case 'function':
        return this.definition(this.inFunction ? `function ${command.name}` : command.name, command.body);
      case 'block':
        return this.add(command.text);
    }
  }

  definition(name: string, body: Command): void {
    const wasInFunction = this.inFunction;
    const inner = body.type === 'redirected' && body.body.type === 'group' ? body.body : body;
    this.inFunction = true;
    this.block(`${name} () \n${this.indent}{ `, inner.type === 'group' ? inner.body : inner, '}', '');
    if (body.type === 'redirected' && inner !== body) this.redirects(body.redirects);
    this.inFunction = wasInFunction;
  }

  private add(text: string): void {
    this.text += text;
  }

  private around(before: string, body: Command, after: string): void {
    this.add(before);
    this.command(body);
    this.add(after);
  }

  private clause(before: string, body: Command, after: string): void {
    this.around(before, body, '');
    this.endCommand(';');
    this.add(after);
  }

  private indented(print: () => void): void {
    this.indent += INDENT;
    this.add(`\n${this.indent}`);
    print();
    this.indent = this.indent.slice(INDENT.length);
  }

  private block(opener: string, body: Command, closer: string, separator = ';'): void {
    this.add(opener);
    this.indented(() => this.command(body));
    this.endCommand(separator);
    this.add(`\n${this.indent}${closer}`);
  }

  private list(commands: readonly Command[]): void {
    commands.forEach((command, index) => {
      if (index > 0) {
        this.endCommand(';');
        this.add(this.inFunction && commands[index - 1].type !== 'background' ? `\n${this.indent}` : ' ');
      }
      this.command(command);
    });
  }

  /** An `elif` is shown as an `if` inside the `else`. */
  private branches(command: CommandOf<'if'>, index: number): void {
    const { test, body } = command.branches[index];
    const isLast = index + 1 === command.branches.length;
    this.clause('if ', test, ' ');
    this.block('then', body, isLast && !command.otherwise ? 'fi' : '');
    if (isLast) {
      if (command.otherwise) this.block('else', command.otherwise, 'fi');
      return;
    }
    this.add('else');
    this.indented(() => this.branches(command, index + 1));
    this.add(`;\n${this.indent}fi`);
  }

  private cases(command: CommandOf<'case'>): void {
    this.add(printHeading(command));
    for (const { patterns, body, terminator } of command.clauses) {
      const opener = patterns[0].text === 'esac' ? '(' : '';
      const heading = `${opener}${patterns.map((pattern) => pattern.text).join(' | ')})`;
      const isEmpty = body.type === 'list' && body.commands.length === 0;
      this.indented(() =>
        isEmpty
          ? this.add(`${heading}\n\n${this.indent}${terminator}`)
          : this.block(heading, body, terminator, ''),
      );
    }
    this.add(`\n${this.indent}esac`);
  }

  private redirects(redirects: readonly Redirect[]): void {
    for (const redirect of redirects) this.add(` ${this.redirect(redirect)}`);
  }

  private redirect({ operator, fd, variable, target, document }: Redirect): string {
    const usual = operator.startsWith('<') ? 0 : 1;
    const isCopy = operator === '<&' || operator === '>&';
    const showsFd = (fd ?? usual) !== usual || operator === '<>' || (isCopy && /^[\d-]+$/.test(target.text));
    const left = variable ? `{${variable}}` : showsFd ? String(fd ?? usual) : '';
    if (isCopy) return `${left}${target.text === '-' ? '>&' : operator}${target.text}`;
    if (!document) return `${left}${operator} ${target.text}`;
    this.documents += `${document.body}${document.delimiter}\n`;
    return `${left}${operator}${document.quoted ? singleQuote(document.delimiter) : document.delimiter}`;
  }
}

/** With `headingOnly`, a `for`, `select` or `case` is given without its body. */
export function printCommand(command: Command, headingOnly = false): string {
  const hasHeading = command.type === 'for' || command.type === 'select' || command.type === 'case';
  if (headingOnly && hasHeading) return printHeading(command);
  const printer = new Printer();
  printer.command(command);
  printer.endCommand('');
  return printer.text;
}

export function printFunction(name: string, body: Command): string {
  const printer = new Printer();
  printer.definition(name, body);
  printer.endCommand('');
  return printer.text;
}
