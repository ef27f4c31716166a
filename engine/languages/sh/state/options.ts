// The options of `set` and `shopt`.

// prettier-ignore
export const SET_OPTIONS = [
  'allexport', 'braceexpand', 'emacs', 'errexit', 'errtrace', 'functrace', 'hashall', 'histexpand', 'history',
  'ignoreeof', 'interactive-comments', 'keyword', 'monitor', 'noclobber', 'noexec', 'noglob', 'nolog', 'notify',
  'nounset', 'onecmd', 'physical', 'pipefail', 'posix', 'privileged', 'verbose', 'vi', 'xtrace',
] as const;

// prettier-ignore
export const SHOPT_OPTIONS = [
  'autocd', 'assoc_expand_once', 'cdable_vars', 'cdspell', 'checkhash', 'checkjobs', 'checkwinsize', 'cmdhist',
  'compat31', 'compat32', 'compat40', 'compat41', 'compat42', 'compat43', 'compat44', 'complete_fullquote',
  'direxpand', 'dirspell', 'dotglob', 'execfail', 'expand_aliases', 'extdebug', 'extglob', 'extquote', 'failglob',
  'force_fignore', 'globasciiranges', 'globskipdots', 'globstar', 'gnu_errfmt', 'histappend', 'histreedit',
  'histverify', 'hostcomplete', 'huponexit', 'inherit_errexit', 'interactive_comments', 'lastpipe', 'lithist',
  'localvar_inherit', 'localvar_unset', 'login_shell', 'mailwarn', 'no_empty_cmd_completion', 'nocaseglob',
  'nocasematch', 'noexpand_translation', 'nullglob', 'patsub_replacement', 'progcomp', 'progcomp_alias',
  'promptvars', 'restricted_shell', 'shift_verbose', 'sourcepath', 'varredir_close', 'xpg_echo',
] as const;

export type OptionName = (typeof SET_OPTIONS)[number] | (typeof SHOPT_OPTIONS)[number];
/** Never changed in place, so subshells share it. */
export type Options = Readonly<Record<OptionName, boolean>>;

// prettier-ignore
const ON_AT_FIRST: readonly OptionName[] = [
  'braceexpand', 'hashall', 'interactive-comments', 'checkwinsize', 'cmdhist', 'complete_fullquote', 'extquote',
  'force_fignore', 'globasciiranges', 'globskipdots', 'hostcomplete', 'interactive_comments',
  'patsub_replacement', 'progcomp', 'promptvars', 'sourcepath',
];

export const DEFAULT_OPTIONS = Object.fromEntries(
  [...SET_OPTIONS, ...SHOPT_OPTIONS].map((name) => [name, ON_AT_FIRST.includes(name)]),
) as Options;

/** In the order that `$-` shows them. */
// prettier-ignore
export const OPTION_LETTERS: ReadonlyMap<string, OptionName> = new Map([
  ['a', 'allexport'], ['b', 'notify'], ['e', 'errexit'], ['f', 'noglob'], ['h', 'hashall'], ['k', 'keyword'],
  ['m', 'monitor'], ['n', 'noexec'], ['p', 'privileged'], ['t', 'onecmd'], ['u', 'nounset'], ['v', 'verbose'],
  ['x', 'xtrace'], ['B', 'braceexpand'], ['C', 'noclobber'], ['E', 'errtrace'], ['H', 'histexpand'],
  ['P', 'physical'], ['T', 'functrace'],
]);

const FIXED = /^(?:compat\d+|extquote|gnu_errfmt|noexpand_translation)$/;
/** These do nothing in a script, in bash either. */
const FIXED_AT_PROMPT =
  /^(?:vi|histexpand|histreedit|histverify|notify|(?:cd|dir)spell|direxpand|mailwarn|interactive.comments)$/;

/** Whether the shell can behave as this setting asks. */
export function isSupported(name: OptionName, value: boolean, atPrompt: boolean): boolean {
  return value === DEFAULT_OPTIONS[name] || !(FIXED.test(name) || (atPrompt && FIXED_AT_PROMPT.test(name)));
}

export function findOption(names: readonly OptionName[], name: string): OptionName | undefined {
  return names.find((known) => known === name);
}

/** The options with one changed, and those that go with it. */
export function withOption(options: Options, name: OptionName, value: boolean): Options {
  const changed = { ...options };
  changed[name] = value;
  if (value && (name === 'vi' || name === 'emacs')) changed[name === 'vi' ? 'emacs' : 'vi'] = false;
  if (name === 'extdebug') changed.functrace = changed.errtrace = value;
  if (name === 'posix' && value !== options.posix) {
    changed.expand_aliases = changed.shift_verbose = value;
    changed.inherit_errexit ||= value;
  }
  return changed;
}
