// Bash's syntax is an error in Egg, never something subtly different. Each error says how Egg spells it.
import type { Diagnostic } from '../../../syntax/diagnostic.ts';
import type { Scanner } from './scanner.ts';

const EXPANSION = /\$(?:[A-Za-z_]\w*|[\d?@#*$!]|\{[^}\n"]*\}?|\(\(?[^)\n"]*\)*)|`[^`\n"]*`?/y;
const BRACE_WORD =
  /\{(?:[^{}\s()[\]"'`]*,[^{}\s()[\]]*|(?:-?\d+\.\.-?\d+|[a-zA-Z]\.\.[a-zA-Z])(?:\.\.-?\d+)?)\}/y;
const FILE_TEST = /\[\[? +(?:! +)?-[a-zA-Z] +(?![-+*/%<>=!]+ )[^\s,\]][^\s,]* +\]/y;
const OTHER_TEST = /\[\[? [^\n]{0,200}(?:\$\w| (?:-(?:eq|ne|lt|le|gt|ge|[a-z])|=~?) )[^\n]{0,200} \]/y;
const THEN_OR_DO = /(?:;|\n)\s*(then|do)(?![\w-]|\s*\{)/;

function expansionHint(written: string): string {
  if (written.startsWith('$((')) return 'put the arithmetic in braces: {1 + 2}';
  if (/^(\$\(|`)/.test(written))
    return `insert a command's output with {\`${written.replace(/^\$?.|[)`]$/g, '')}\`}`;
  if (written === '$?') return "a command's status is `command`.code";
  if (/^\$[1-9]/.test(written)) return `the arguments are in args: {args[${Number(written[1]) - 1}]}`;
  if (/^\$[@*]/.test(written)) return 'pass on all the arguments with @args';
  if (written === '$#') return 'the number of arguments is {args.len}';
  const name = /[A-Za-z_]\w*/.exec(written)?.[0];
  if (!name) return 'write \\$ for a plain dollar sign';
  return `write {env["${name}"]} for the environment, {${name}} for a variable, or \\$ for a dollar sign`;
}

/** Reports `$NAME`, `$(…)` and their kin if one starts here, and gives its text. */
export function reportBashExpansion(scanner: Scanner): string | undefined {
  const written = scanner.peek(EXPANSION);
  if (!written) return undefined;
  const span = { start: scanner.at, end: scanner.at + written.length };
  scanner.report(`${written} is Bash syntax`, span, expansionHint(written));
  return written;
}

/** Reports `{a,b}` and `{1..3}` in the same way. */
export function reportBraceExpansion(scanner: Scanner): string | undefined {
  const written = scanner.peek(BRACE_WORD);
  if (!written) return undefined;
  const inside = written.slice(1, -1);
  const list = /^\d+\.\.\d+$/.test(inside)
    ? `(${inside.replace('..', '..=')})`
    : JSON.stringify(inside.includes(',') ? inside.split(',') : ['a', 'b']).replaceAll(',', ', ');
  const span = { start: scanner.at, end: scanner.at + written.length };
  scanner.report(
    `${written} is Bash's brace expansion`,
    span,
    `a List gives one argument for each item: {${list}}`,
  );
  return written;
}

function bashTest(scanner: Scanner, start: number, written: string): Diagnostic {
  return {
    message: "[ … ] is a List in Egg, not Bash's test",
    span: { start, end: start + written.length },
    hint: scanner.peek(FILE_TEST, start)
      ? 'ask a path: if Path("x").is_file { … }'
      : 'compare values directly: if a == b { … }',
  };
}

/** `[ -f /x ]` would parse, as a List that holds a division. */
export function refuseFileTest(scanner: Scanner): void {
  const written = scanner.peek(FILE_TEST);
  if (!written) return;
  const { message, hint, span } = bashTest(scanner, scanner.at, written);
  scanner.fail(message, hint, span);
}

export function refuseAmpersand(scanner: Scanner): never {
  if (scanner.sees('&>')) scanner.fail('&> is Bash syntax', 'write > FILE 2>&1');
  scanner.fail('a lone & is Bash syntax', 'start a job with ~(`command`)');
}

export function refuseHereDocument(scanner: Scanner): never {
  scanner.fail('Egg has no here-documents', 'pipe a string, which may span lines: "text" | command');
}

export const BLOCK_HINT = 'blocks are in braces: if CONDITION { … }, for NAME in LIST { … }';

/** A better account of a failed statement, where it turns out to be Bash. */
export function explainAsBash(scanner: Scanner, start: number): Diagnostic | undefined {
  const lines = scanner.peek(/[^\n{]*(?:\{[^\n]*|\n[^\n]*)?/y, start) ?? '';
  const lead = /^(?:(?:if|elif|while) +)?(?:! +)?/.exec(lines)?.[0].length ?? 0;
  const test = scanner.peek(OTHER_TEST, start + lead) ?? scanner.peek(FILE_TEST, start + lead);
  if (test && !test.includes(',') && scanner.at <= start + lead + test.length)
    return bashTest(scanner, start + lead, test);
  const match = /^(if|while|for)\b/.test(lines) ? THEN_OR_DO.exec(lines) : null;
  if (!match || scanner.at > start + match.index + match[0].length) return undefined;
  const end = start + match.index + match[0].length;
  return {
    message: `'; ${match[1]}' is Bash syntax`,
    span: { start: end - match[1].length, end },
    hint: BLOCK_HINT,
  };
}
