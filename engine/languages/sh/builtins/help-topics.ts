// One declaration of each builtin and keyword, for `help`, `--help`, usage lines, completion and hover.
// A topic is its usage line, which scripts may compare with bash's, then a sentence, then its options.

export interface Topic {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
  readonly page: string;
}

const TOPICS = `
. filename [arguments]
  Run a file's commands in this shell.
:
  Do nothing, and succeed.
[ arg... ]
  Evaluate a condition, as test does.
[[ expression ]]
  Evaluate a condition, with patterns after == and regular expressions after =~.
alias [-p] [name[=value] ... ]
  Give a short name to the start of a command, or list such names.
  -p  list every alias
bg [job_spec ...]
  Let stopped jobs go on in the background.
break [n]
  Leave the innermost loop, or n loops.
builtin [shell-builtin [arg ...]]
  Run a builtin, even where a function has its name.
caller [expr]
  Print the line and file from which the current function was called.
case WORD in [PATTERN [| PATTERN]...) COMMANDS ;;]... esac
  Run the commands of the first pattern that matches a word.
cd [-L|[-P [-e]] [-@]] [dir]
  Change the working directory: to HOME by default, and to the one before with -.
  -L  keep symbolic links in the path
  -P  resolve symbolic links
command [-pVv] command [arg ...]
  Run a builtin or a program, passing over functions.
  -p  search the standard PATH
  -v  print what the name would run
  -V  say so in a sentence
compgen [-abcdefgjksuv] [-o option] [-A action] [-G globpat] [-W wordlist] [-F function] [-C command] [-X filterpat] [-P prefix] [-S suffix] [word]
  Print the completions of a word.
complete [-abcdefgjksuv] [-pr] [-DEI] [-o option] [-A action] [-G globpat] [-W wordlist] [-F function] [-C command] [-X filterpat] [-P prefix] [-S suffix] [name ...]
  Say what Tab offers after a command.
  -W WORDS  offer these words
  -F NAME   call this function, which sets COMPREPLY
  -p        list the rules
  -r        remove rules
compopt [-o|+o option] [-DEI] [name ...]
  Change the options of a completion rule.
continue [n]
  Start the next turn of the innermost loop, or of the nth.
coproc [NAME] command [redirections]
  Start a command in the background, with pipes to and from it in the array NAME.
declare [-aAfFgiIlnrtux] [name[=value] ...] or declare -p [-aAfFilnrtux] [name ...]
  Give variables values and attributes. In a function they are local. A + takes an attribute away.
  -a  an indexed array
  -A  an associative array
  -f  functions, with their bodies
  -F  functions, by name
  -g  global, even in a function
  -i  an integer: assignments are arithmetic
  -l  lower case
  -n  a reference to another variable
  -p  print as commands
  -r  read-only
  -u  upper case
  -x  exported
dirs [-clpv] [+N] [-N]
  List the directory stack.
  -c  empty it
  -l  spell out the home directory
  -p  one a line
  -v  one a line, numbered
disown [-h] [-ar] [jobspec ... | pid ...]
  Take jobs off the list, and leave them running.
echo [-neE] [arg ...]
  Print the arguments and a newline.
  -n  leave out the newline
  -e  read backslash escapes
  -E  leave backslashes as they are
enable [-a] [-dnps] [-f filename] [name ...]
  Turn builtins on, or with -n off.
eval [arg ...]
  Join the arguments, and run them as commands.
exec [-cl] [-a name] [command [argument ...]] [redirection ...]
  Replace this shell with a program. Without one, the redirections stay.
  -a NAME  the program's own name
  -c       an empty environment
exit [n]
  End the shell, with the status n or that of the last command.
export [-fn] [name[=value] ...] or export -p
  Pass variables on to programs.
  -f  functions instead
  -n  stop passing them on
  -p  list them
false
  Do nothing, and fail.
fg [job_spec]
  Bring a job to the foreground.
for NAME [in WORDS ... ] ; do COMMANDS; done
  Run commands once for each word.
function name { COMMANDS ; } or name () { COMMANDS ; }
  Define a function. Its arguments are $1, $2 and so on.
getopts optstring name [arg ...]
  Put the next option's letter in name, and its value in OPTARG.
hash [-lr] [-p pathname] [-dt] [name ...]
  Remember where programs are, or list those remembered.
help [-dms] [pattern ...]
  Explain builtins and commands.
  -d  only the summary
  -s  only the usage line
if COMMANDS; then COMMANDS; [ elif COMMANDS; then COMMANDS; ]... [ else COMMANDS; ] fi
  Run commands if others succeed.
jobs [-lnprs] [jobspec ...] or jobs -x command [args]
  List this shell's jobs.
  -l  with process ids
  -p  only process ids
  -r  only running jobs
  -s  only stopped jobs
kill [-s sigspec | -n signum | -sigspec] pid | jobspec ... or kill -l [sigspec]
  Send a signal, TERM by default, to processes or jobs.
  -s NAME  the signal
  -l       list the signals
let arg [arg ...]
  Evaluate arithmetic. It fails if the last result is 0.
local [option] name[=value] ...
  Make variables that last until the function returns. It takes the options of declare.
logout [n]
  End a login shell.
mapfile [-d delim] [-n count] [-O origin] [-s count] [-t] [-u fd] [-C callback] [-c quantum] [array]
  Read lines into an array.
  -d DELIM  what ends a line
  -n COUNT  at most this many
  -s COUNT  skip this many first
  -t        drop the end of each line
popd [-n] [+N | -N]
  Return to the directory on top of the stack.
printf [-v var] format [arguments]
  Print the arguments by a format: %s text, %d integer, %f real, %q quoted, %b with escapes, %(FORMAT)T time.
  -v NAME  assign the text to a variable
pushd [-n] [+N | -N | dir]
  Change directory, and put the present one on the stack.
pwd [-LP]
  Print the working directory.
  -P  resolve symbolic links
read [-ers] [-a array] [-d delim] [-i text] [-n nchars] [-N nchars] [-p prompt] [-t timeout] [-u fd] [name ...]
  Read a line, and split it among variables. It fails at the end of input.
  -a NAME     put the fields in an array
  -d DELIM    what ends the line
  -n COUNT    stop after this many characters
  -p PROMPT   show this first, on a terminal
  -r          leave backslashes as they are
  -s          do not show what is typed
  -t SECONDS  give up after this long
  -u FD       read from this descriptor
readarray [-d delim] [-n count] [-O origin] [-s count] [-t] [-u fd] [-C callback] [-c quantum] [array]
  Read lines into an array, as mapfile does.
readonly [-aAf] [name[=value] ...] or readonly -p
  Keep variables from being changed.
return [n]
  Leave a function or a sourced file, with the status n or that of the last command.
select NAME [in WORDS ... ;] do COMMANDS; done
  Show a menu, and run commands for each choice.
set [-abefhkmnptuvxBCEHPT] [-o option-name] [--] [-] [arg ...]
  Change the shell's options, or its arguments. A + turns an option off.
  -e       end when a command fails
  -u       an unset variable is an error
  -x       show each command before it runs
  -f       expand no globs
  -C       let > overwrite no file
  -o NAME  an option by its name, such as pipefail
shift [n]
  Drop the first argument, or the first n.
shopt [-pqsu] [-o] [optname ...]
  Change or list further options, such as nullglob and globstar.
  -s  turn on
  -u  turn off
  -q  only give a status
source filename [arguments]
  Run a file's commands in this shell.
test [expr]
  Evaluate a condition. Text compares with = and !=, and integers with -eq, -ne, -lt, -le, -gt and -ge.
  -e FILE  it exists
  -f FILE  it is a regular file
  -d FILE  it is a directory
  -s FILE  it is not empty
  -x FILE  it can be run
  -n TEXT  it is not empty
  -z TEXT  it is empty
time [-p] pipeline
  Report how long a pipeline takes.
times
  Print the processor time of this shell, and of its children.
trap [-lp] [[arg] signal_spec ...]
  Run a command on a signal, or on EXIT, ERR, DEBUG or RETURN.
  -l  list the signals
  -p  list the traps
true
  Do nothing, and succeed.
type [-afptP] name [name ...]
  Say what each name would run.
  -a  every meaning
  -t  one word: alias, keyword, function, builtin or file
  -P  the file on PATH
typeset [-aAfFgiIlnrtux] name[=value] ... or typeset -p [-aAfFilnrtux] [name ...]
  Give variables values and attributes, as declare does.
ulimit [-SHacdflmnpstuvx] [limit]
  Show or lower limits, such as -n on descriptors and -f on the size of files.
umask [-p] [-S] [mode]
  Show or set the permissions that new files do not get.
unalias [-a] name [name ...]
  Remove aliases.
unset [-f] [-v] [-n] [name ...]
  Remove variables, array elements or functions.
until COMMANDS; do COMMANDS-2; done
  Repeat commands until others succeed.
wait [-fn] [-p var] [id ...]
  Wait for jobs, and give the last one's status.
  -n       only for the next that ends
  -p NAME  put its process id in a variable
while COMMANDS; do COMMANDS-2; done
  Repeat commands for as long as others succeed.
`;

export const ALL_TOPICS: readonly Topic[] = TOPICS.trim()
  .split(/\n(?=\S)/)
  .map((text) => {
    const [usage, sentence, ...options] = text.split('\n');
    const [name] = usage.split(' ');
    const body = [sentence, ...(options.length > 0 ? ['', ...options] : [])].map(
      (line) => line && `  ${line}`,
    );
    return { name, usage, summary: sentence.trim(), page: `${name}: ${usage}\n${body.join('\n')}\n` };
  });

export function findTopic(name: string): Topic | undefined {
  return ALL_TOPICS.find((topic) => topic.name === name);
}
