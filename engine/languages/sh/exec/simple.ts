// Simple commands. Those of only words or only assignments, which are most, run without a generator.
import type { Syscall } from '../../../kernel/wait.ts';
import { compileFields, joinFields } from '../expand/arguments.ts';
import { assign } from '../state/access.ts';
import type { Run, Shell } from '../state/shell.ts';
import { finished, forEach, later, type Step } from '../state/step.ts';
import { EXPORTED } from '../state/variables.ts';
import type { CommandOf, Word } from '../syntax/ast.ts';
import { SPECIAL_BUILTINS } from '../syntax/names.ts';
import { parseScript } from '../syntax/parse.ts';
import { Source } from '../../../syntax/span.ts';
import { compileAssignment, compileBindings, compileDeclaration, enterBindings } from './assignments.ts';
import { dispatch, failSpecial } from './dispatch.ts';
import { leaf } from './leaf.ts';
import { closingSubstitutions, compileRedirects, settleRedirections, undoRedirections } from './redirect.ts';
import { traceWords } from './trace.ts';

const KEYWORD_ARGUMENT = /^[A-Za-z_]\w*\+?=/;

/** For `set -k`: the command with every word that looks like an assignment moved to its front. */
function withKeywordsFirst(command: CommandOf<'simple'>): CommandOf<'simple'> {
  const isKeyword = (word: Word): boolean => KEYWORD_ARGUMENT.test(word.text);
  const keywords = command.words.filter(isKeyword).map((word) => word.text);
  const [parsed] = parseScript(new Source('', keywords.join(' '), command.line));
  const assignments = [...command.assignments, ...(parsed.type === 'simple' ? parsed.assignments : [])];
  return { ...command, assignments, words: command.words.filter((word) => !isKeyword(word)) };
}

function compileAction(command: CommandOf<'simple'>): Run {
  const { assignments, words, redirects } = command;
  const assigners = assignments.map(compileAssignment);
  const bindingsOf = assignments.length > 0 && words.length > 0 ? compileBindings(assignments) : undefined;
  const redirect = redirects.length > 0 ? compileRedirects(redirects) : undefined;
  const argvOf = joinFields(
    words.map((word) => (word.assignment ? compileDeclaration(word.assignment) : compileFields(word))),
  );

  function* redirectOnly(shell: Shell): Syscall<number> {
    const mark = shell.displaced.length;
    try {
      return redirect && !(yield* redirect(shell)) ? 1 : (shell.substitutionStatus ?? 0);
    } finally {
      undoRedirections(shell, mark);
    }
  }

  function afterAssigning(shell: Shell): Step<number> {
    shell.lastArgument = '';
    return redirect ? redirectOnly(shell) : (shell.substitutionStatus ?? 0);
  }

  function assignOnly(shell: Shell): Step<number> {
    const pending =
      assigners.length === 1 ? assigners[0](shell) : forEach(assigners, (assigner) => assigner(shell));
    return pending ? later(pending, () => afterAssigning(shell)) : afterAssigning(shell);
  }

  function* runInContext(shell: Shell, argv: string[]): Syscall<number> {
    const [name] = argv;
    let bindings = bindingsOf && (yield* finished(bindingsOf(shell)));
    if (shell.options.xtrace) traceWords(shell, argv);
    if (bindings && shell.options.posix && SPECIAL_BUILTINS.has(name)) {
      for (const [variable, value] of bindings) {
        assign(shell, variable, value);
        shell.variables.own(variable).flags |= EXPORTED;
      }
      bindings = undefined;
    }
    const mark = shell.displaced.length;
    const { scope } = shell.variables;
    try {
      if (redirect && !(yield* redirect(shell, !shell.functions.get(name) && !shell.findBuiltin(name)))) {
        return yield* finished(failSpecial(shell, name, 1));
      }
      if (redirect) settleRedirections(shell, command, mark);
      if (bindings) enterBindings(shell, bindings);
      const status = dispatch(shell, argv, shell.finalCommand === command);
      return typeof status === 'number' ? status : yield* status;
    } finally {
      if (shell.variables.scope !== scope) shell.variables.leave();
      if (redirect) undoRedirections(shell, mark);
    }
  }

  function runWords(shell: Shell, argv: string[]): Step<number> {
    if (argv.length === 0) return assignOnly(shell);
    if (bindingsOf || redirect) return runInContext(shell, argv);
    if (shell.options.xtrace) traceWords(shell, argv);
    return dispatch(shell, argv, shell.finalCommand === command);
  }

  return (shell) => {
    shell.substitutionStatus = undefined;
    if (words.length === 0) return assignOnly(shell);
    const argv = argvOf(shell);
    return Array.isArray(argv) ? runWords(shell, argv) : later(argv, (known) => runWords(shell, known));
  };
}

export function compileSimple(command: CommandOf<'simple'>): Run {
  const { assignments, words, redirects } = command;
  const usual = compileAction(command);
  const action: Run = words.some((word) => KEYWORD_ARGUMENT.test(word.text))
    ? (shell) => (shell.options.keyword ? compileAction(withKeywordsFirst(command)) : usual)(shell)
    : usual;
  return leaf(
    command,
    closingSubstitutions([...assignments, ...words, ...redirects.map(({ target }) => target)], action),
  );
}
