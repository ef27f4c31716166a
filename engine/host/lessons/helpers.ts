/** The functions that every check in sh has. docs/teaching.md describes them. */
export const CHECK_HELPERS = String.raw`
fail() {
  printf '%s\n' "$*"
  exit 1
}

same() {
  local what=$1 line=0 found wanted more_found more_wanted
  [ "$2" = "$3" ] && return
  [ -n "$2" ] || fail "$what is empty."
  [ -n "$3" ] || fail "$what should be empty."
  while :; do
    line=$((line + 1))
    IFS= read -r found <&3 && more_found=yes || more_found=
    IFS= read -r wanted <&4 && more_wanted=yes || more_wanted=
    [ "$more_found" ] || fail "$what ends too soon: line $line should be “$wanted”."
    [ "$more_wanted" ] || fail "$what goes on too long: line $line, “$found”, should not be there."
    [ "$found" = "$wanted" ] || fail "$what has “$found” on line $line, where “$wanted” should be."
  done 3<<<"$2" 4<<<"$3"
}

exists() {
  [ ! -d "$1" ] || fail "$1 is a folder, and should be a file."
  [ -f "$1" ] && return
  [ ! -f "$PROMPT_FOLDER/$1" ] || fail "$1 is in $PROMPT_FOLDER, and should be in your home folder."
  fail "There is no file $1 yet."
}

holds() {
  exists "$1"
  same "$1" "$(cat -- "$1")" "$2"
}
`;
