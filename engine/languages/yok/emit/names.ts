// The names of variables and functions in sh. A variable keeps its own name in upper case wherever that
// is safe, since sh blocks rely on it. sh scopes dynamically, so a function's local would hide a top-level
// variable from the functions that it calls: a variable that any function shares has its name to itself.
import type { Variable } from '../check/program.ts';

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const SYSTEM_VARIABLES = words(`BASH BASHOPTS BASHPID BLOCKSIZE BLOCK_SIZE CDPATH CHILD_MAX COLUMNS COMPREPLY
  COPROC DIRSTACK DISPLAY EDITOR ENV EPOCHREALTIME EPOCHSECONDS EUID EXECIGNORE FCEDIT FIGNORE FUNCNAME FUNCNEST
  GLOBIGNORE GREP_COLOR GREP_COLORS GREP_OPTIONS GROUPS GZIP HISTCMD HISTCONTROL HISTFILE HISTFILESIZE HISTIGNORE
  HISTSIZE HOME HOSTNAME HOSTTYPE IFS IGNOREEOF LANG LANGUAGE LINENO LINES LOGNAME LS_COLORS MACHTYPE MAIL
  MAILCHECK MAILPATH MANPATH NLSPATH NO_COLOR OLDPWD OPTARG OPTERR OPTIND OSTYPE PAGER PATH PIPESTATUS
  POSIXLY_CORRECT PPID PROMPT_COMMAND PS0 PS1 PS2 PS3 PS4 PWD QUOTING_STYLE RANDOM REPLY SECONDS SHELL SHELLOPTS
  SHLVL SRANDOM TAR_OPTIONS TERM TIMEFORMAT TIME_STYLE TMOUT TMPDIR TZ UID USER VISUAL`);
const SYSTEM_PREFIX = /^(BASH|COMP|DYLD|LC|LD|XDG)_/;

export const SH_KEYWORDS = words(
  'case coproc do done elif else esac fi for function if in select then time until while',
);

/** The special builtins, which a function may not replace, and the builtins that generated code calls. */
const SH_BUILTINS = words(`break command continue echo eval exec exit export false kill local printf read
  readonly return set shift source test times trap true unset`);

export function functionName(name: string, importedPrograms: ReadonlySet<string>): string {
  const taken = SH_KEYWORDS.has(name) || SH_BUILTINS.has(name) || importedPrograms.has(name);
  return taken ? `_fn_${name}` : name;
}

export class VariableNames {
  private readonly names = new Map<Variable, string>();
  private readonly holders = new Map<string, Variable[]>();
  private readonly atPrompt: boolean;

  /** At a prompt, a later input may yet share any top-level variable. */
  constructor(atPrompt = false) {
    this.atPrompt = atPrompt;
  }

  of(variable: Variable): string {
    return this.names.get(variable) ?? variable.name.text.toUpperCase();
  }

  assign(variables: readonly Variable[]): void {
    const wanted = new Set(variables.map((variable) => variable.name.text.toUpperCase()));
    const rank = (variable: Variable): number => (variable.exported ? 0 : variable.global ? 1 : 2);
    for (const variable of variables.toSorted((a, b) => rank(a) - rank(b))) {
      const name = this.choose(variable, wanted);
      const holders = this.holders.get(name) ?? [];
      holders.push(variable);
      this.holders.set(name, holders);
      this.names.set(variable, name);
    }
  }

  private choose(variable: Variable, wanted: ReadonlySet<string>): string {
    const own = variable.name.text.toUpperCase();
    if (variable.exported) return own;
    if (!SYSTEM_VARIABLES.has(own) && !SYSTEM_PREFIX.test(own) && this.isFree(own, variable)) return own;
    const stem = SYSTEM_PREFIX.test(`${own}_`) ? `YOK_${own}` : own;
    for (let suffix = 2; ; suffix++) {
      const name = `${stem}_${suffix}`;
      if (!wanted.has(name) && this.isFree(name, variable)) return name;
    }
  }

  private isFree(name: string, variable: Variable): boolean {
    return !this.holders.get(name)?.some((holder) => this.clash(holder, variable));
  }

  private clash(a: Variable, b: Variable): boolean {
    if (a.shared || b.shared) return true;
    if (a.frame !== b.frame) return this.atPrompt && (a.global || b.global);
    return a.born < b.dies && b.born < a.dies;
  }
}
