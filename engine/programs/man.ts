// man and help. A command's manual is its `--help` text, so the two can never disagree.
import { commandsOnPath } from '../kernel/exec.ts';
import type { Process } from '../kernel/process.ts';
import type { Syscall } from '../kernel/wait.ts';
import { askForHelp } from './lib/ask-help.ts';
import { command, print, warn } from './lib/command.ts';
import { parseHelp } from './lib/help.ts';
import type { Arguments } from './lib/options.ts';
import { BOLD, paint } from './lib/styled-text.ts';
import { SUMMARIES } from './lib/summaries.ts';
import { Document } from './pager/document.ts';
import { page } from './pager/pager.ts';

const manHelp = `Usage: man [SECTION] NAME...
  or:  man -k WORD...
Show a command's manual.

  -k, --apropos  list the commands whose name or summary has one of the words
  -f, --whatis   print only the summary

Differences from GNU:
  A manual is the command's --help text, and all are in section 1.
`;

const helpHelp = `Usage: help [NAME]...
List the commands and the prompt's keys, or explain one command.
`;

const PROMPT_KEYS = `At the prompt:
  Tab             complete a command, path, option or name
  Up, Ctrl-R      search history by its start, or by any part
  Right           take the grey suggestion
  Alt-Enter       add a line without running it
  Ctrl-A, Ctrl-E  go to the start, or the end
  Ctrl-U, Ctrl-K  cut to the start, or the end; Ctrl-Y pastes it back
  Ctrl-W, Alt-W   cut a word
  Ctrl-Z          undo
  Ctrl-C, Ctrl-D  give up the line, or leave

Commands ('man NAME' says more):
`;

const NOT_FOUND = 16;
const INDENT = ' '.repeat(4);

function manualPage(name: string, help: string, isStyled: boolean): string {
  const bold = (text: string): string => (isStyled ? paint(text, BOLD) : text);
  const section = (heading: string, body: string): string =>
    `${bold(heading)}\n${body.trimEnd().replace(/^(?=.)/gm, INDENT)}\n`;
  const [usage = ''] = /^usage:.*\n(?:\s+or:.*\n)*/i.exec(help) ?? [];
  const [description, differences] = help.slice(usage.length).split(/^Differences from GNU:\s*/m);
  const sections = [section('NAME', `${name} - ${parseHelp(help).summary}`)];
  if (usage) sections.push(section('SYNOPSIS', usage.replace(/^ *(usage|or): */gim, '')));
  sections.push(section('DESCRIPTION', description.replace(/(?<=^ {2,6})-\S.*?(?= {2}|$)/gm, bold)));
  if (differences) sections.push(section('DIFFERENCES FROM GNU', differences.replace(/^ +/gm, '')));
  return sections.join('\n');
}

function summaryLines(names: readonly string[]): string {
  return names.map((name) => `  ${name.padEnd(10)} ${SUMMARIES.get(name) ?? ''}`.trimEnd() + '\n').join('');
}

function* show(process: Process, title: string, text: string): Syscall<void> {
  const terminal = process.terminalAt(1);
  if (!terminal) return yield* print(process, text);
  yield* page(process, terminal, [new Document(title, text)], { quitsIfShort: true, ignoresCase: 'smart' });
}

function* lookUp(process: Process, args: Arguments): Syscall<number> {
  let status = 0;
  for (const word of args.operands) {
    const fits = ([name, summary]: [string, string]): boolean =>
      args.has('whatis')
        ? name === word
        : word === '.' || `${name} ${summary}`.toLowerCase().includes(word.toLowerCase());
    const lines = [...SUMMARIES]
      .filter(fits)
      .map(([name, summary]) => `${`${name} (1)`.padEnd(20)} - ${summary}\n`);
    yield* print(process, lines.join(''));
    if (lines.length > 0) continue;
    yield* process.write(2, `${word}: nothing appropriate.\n`);
    status = NOT_FOUND;
  }
  return status;
}

export const man = command({ help: manHelp }, function* (process, args) {
  const { operands } = args;
  if (operands.length === 0) {
    yield* process.write(2, "What manual page do you want?\nFor example, try 'man man'.\n");
    return 1;
  }
  if (args.has('apropos') || args.has('whatis')) return yield* lookUp(process, args);
  const section = operands.length > 1 && /^\d$/.test(operands[0]) ? operands[0] : undefined;
  let status = 0;
  for (const name of operands.slice(section ? 1 : 0)) {
    const help = section && section !== '1' ? undefined : yield* askForHelp(process, name);
    if (help) {
      const text = manualPage(name, help, process.terminalAt(1) !== undefined);
      yield* show(process, `Manual of ${name} (h for keys, q to quit)`, text);
    } else {
      yield* process.write(2, `No manual entry for ${name}${section ? ` in section ${section}` : ''}\n`);
      status = NOT_FOUND;
    }
  }
  return status;
});

export const help = command({ help: helpHelp }, function* (process, { operands }) {
  if (operands.length === 0) {
    const names = commandsOnPath(process.files, process.env.get('PATH'));
    yield* show(process, 'Help (Space for more, / to search, q to quit)', PROMPT_KEYS + summaryLines(names));
  }
  let status = 0;
  for (const name of operands) {
    const text = yield* askForHelp(process, name);
    yield* text ? print(process, text) : warn(process, `no help for '${name}'`);
    if (!text) status = 1;
  }
  return status;
});
