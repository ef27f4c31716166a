import { runCommandLine } from '../command-line.ts';
import type { Language } from '../language.ts';
import { runSubcommand, SUBCOMMANDS } from './command.ts';
import { compile } from './compile.ts';
import { analyze, complete, hover } from './editor.ts';
import { runScript } from './running.ts';
import { openSession } from './session.ts';
import { quoteString } from './syntax/lexer.ts';

export const language: Language = {
  analyze: (text) => analyze(text),
  complete: (text, offset) => complete(text, offset),
  hover,
  quote: quoteString,
  translate(source) {
    const compiled = compile(source);
    return 'script' in compiled ? compiled.script.text : undefined;
  },
  run: runScript,
  openSession,
  main(process, context) {
    const [name = '', ...operands] = process.argv.slice(1);
    const subcommand = SUBCOMMANDS.get(name);
    if (subcommand) return runSubcommand(process, subcommand, operands);
    const forms = [...SUBCOMMANDS.values()].map(({ usage }) => usage);
    return runCommandLine(language, process, context, forms);
  },
};
