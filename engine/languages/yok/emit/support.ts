// The functions that generated scripts call for what POSIX sh lacks. They use only the shell's builtins,
// and their variables are in lower case, which no Yok variable is.
import { spellText } from './quoting.ts';

export type Support = keyof typeof SUPPORT;

/** Where a support function leaves its text: `$(…)` would drop the newlines at its end. */
export const RESULT = '_yok_result';

const SUPPORT = {
  newline: `
_yok_newline='
'`,

  report: `
# _yok_report LINE MESSAGE
_yok_report() {
    printf '%s:%s: %s\\n' "$_yok_file" "$1" "$2" >&2
}`,

  fail: `
# _yok_fail LINE MESSAGE: ends the script, or the subshell, with a runtime error.
_yok_fail() {
    _yok_report "$1" "$2"
    exit 2
}`,

  need: `
# _yok_need COMMAND...: ends the script unless all of them exist.
_yok_need() {
    local name missing=""
    for name in "$@"; do
        command -v -- "$name" >/dev/null && continue
        printf '%s: command not found: %s\\n' "$_yok_file" "$name" >&2
        missing=yes
    done
    [ -z "$missing" ] || exit 255
}`,

  int: `
# _yok_int NAME TEXT LINE: checks that TEXT is a 64-bit decimal integer, and stores it in NAME.
_yok_int() {
    local sign=+ digits="\${2#-}" tens last
    case $digits in
        "" | *[!0123456789]*) _yok_fail "$3" "not an integer: \\"$2\\"" ;;
    esac
    [ "$digits" = "$2" ] || sign=-
    digits=\${digits#"\${digits%%[!0]*}"}
    tens=\${digits%?}
    last=\${digits#"$tens"}
    case \${#digits} in
        ? | 1[0-8]) ;;
        19) [ "$((tens - 922337203685477580 + (last $sign 1 > 8 || last > 8)))" -le 0 ] ;;
        *) false ;;
    esac || _yok_fail "$3" "integer does not fit in 64 bits: $2"
    : "$(($1 = $sign\${tens:-0} * 10 $sign \${last:-0}))"
}`,

  len: `
# _yok_len NAME TEXT: stores the length of TEXT, in bytes, in NAME.
_yok_len() {
    local LC_ALL=C
    : "$(($1 = \${#2}))"
}`,

  slice: `
# _yok_slice TEXT FROM [TO]
_yok_slice() {
    local size from="$2" to skipped
    _yok_len size "$1"
    to=\${3:-$size}
    from=$((from < 0 ? from + size : from))
    to=$((to < 0 ? to + size : to > size ? size : to))
    ${RESULT}=""
    [ "$to" -gt 0 ] && [ "$from" -lt "$to" ] || return 0
    skipped=$(printf '%.*s.' "$((from < 0 ? 0 : from))" "$1")
    ${RESULT}=$(printf '%.*s.' "$to" "$1")
    ${RESULT}=\${${RESULT}%.}
    ${RESULT}=\${${RESULT}#"\${skipped%.}"}
}`,

  replace: `
# _yok_replace first|all TEXT OLD NEW
_yok_replace() {
    local rest="$2" before
    ${RESULT}=""
    while [ -n "$3" ]; do
        before=\${rest%%"$3"*}
        [ "$before" != "$rest" ] || break
        ${RESULT}=$${RESULT}$before$4
        rest=\${rest#"$before$3"}
        [ "$1" = all ] || break
    done
    ${RESULT}=$${RESULT}$rest
}`,

  lines: `
# _yok_lines TEXT: writes TEXT as whole lines.
_yok_lines() {
    [ -z "$1" ] || printf '%s\\n' "\${1%"$_yok_newline"}"
}`,

  feed: `
# _yok_feed TEXT COMMAND...: runs the command, in this shell, with the lines of TEXT as its input.
_yok_feed() {
    local _yok_text="$1"
    shift
    if [ -z "$_yok_text" ]; then
        "$@" </dev/null
    else
        "$@" <<EOF
\${_yok_text%$_yok_newline}
EOF
    fi
}`,
} as const;

/** The definitions of what is wanted, and of what those need in turn. */
export function supportCode(wanted: ReadonlySet<Support>, file: string): string[] {
  const names = Object.keys(SUPPORT) as Support[];
  const included = new Set(wanted);
  for (const name of included) {
    for (const other of names) if (SUPPORT[name].includes(`_yok_${other}`)) included.add(other);
  }
  const code = names.filter((name) => included.has(name)).map((name) => SUPPORT[name].slice(1));
  return code.some((text) => text.includes('$_yok_file')) ? [`_yok_file=${spellText(file)}`, ...code] : code;
}

/**
 * Support code for a prompt, where an error must end the input and not the shell. The prompt's sh is always
 * Tidepool's, which like bash abandons the current command when an arithmetic expansion fails.
 */
export function withoutExit(code: string): string {
  return code.replace(/exit (\d+)/g, '{ [ "$BASHPID" = $$$$ ] || exit $1; { : $$((1 / 0)); } 2>/dev/null; }');
}
