// Real jq, compiled to WebAssembly, as a process on our files and pipes.
//
// The module was built to run straight through: it cannot be suspended to wait for input, or for room in a pipe.
// But jq is deterministic. So when it would have to wait, we stop it, pass on its output so far, wait ourselves,
// and run it again from the start on a recording of all it has read, skipping the output that was passed on.
// That streams like the real thing, whatever the filter does, and `jq -n 'repeat(1)' | head` ends. Attempts grow
// geometrically, so a long stream costs a small multiple of one run. The price is that the input stays in memory.
import jqAsset from 'jq-wasm/jq.wasm?asset';
import { compileAsset } from '../../kernel/assets.ts';
import type { Process } from '../../kernel/process.ts';
import { PREEMPT, type Syscall } from '../../kernel/wait.ts';
import { command } from '../lib/command.ts';
import { Failure } from '../lib/errors.ts';
import { Attempt } from './attempt.ts';
import { Machine } from './machine.ts';
import { Recorded } from './recorded.ts';

const help = `Usage: jq [OPTION]... FILTER [FILE]...
Transform JSON with a filter.
The language is described at https://jqlang.org/manual/.

  -n, --null-input           run the filter once on null, and read only what it asks for
  -R, --raw-input            read each line as a string
  -s, --slurp                read all inputs into one array
  -c, --compact-output       print each result on one line
  -r, --raw-output           print strings without quotes
  -j, --join-output          as -r, with no newline after each result
      --raw-output0          as -r, with NUL after each result
  -a, --ascii-output         escape everything outside ASCII
  -S, --sort-keys            print objects with their keys in order
  -C, --color-output         use colours even when not on a terminal
  -M, --monochrome-output    use no colours
      --tab                  indent with tabs
      --indent N             indent by N spaces, up to 7
      --unbuffered           write each result at once
      --stream               read inputs as [path, leaf] events
      --stream-errors        as --stream, with a parse error as an event
      --seq                  use RS between values, as application/json-seq does
  -f, --from-file            take the filter from the file that FILTER names
  -L, --library-path DIR     look for modules in DIR
      --arg NAME VALUE       set $NAME to a string
      --argjson NAME JSON    set $NAME to a JSON value
      --slurpfile NAME FILE  set $NAME to an array of the file's values
      --rawfile NAME FILE    set $NAME to the file's text
      --args                 take the remaining operands as strings in $ARGS.positional
      --jsonargs             the same, as JSON values
  -e, --exit-status          give status 1 if the last result is false or null, 4 if there is none
  -V, --version              print jq's version

Differences from GNU:
  This is jq 1.8.2, where Debian 12 has 1.6. It keeps all of its input in memory.
`;

/** Arguments go on the module's stack, which holds 1 MiB. */
const MOST_ARGUMENT_UNITS = 256 * 1024;
/** A memory never shrinks, so one that has grown past this is given up after use. */
const MOST_KEPT_BYTES = 64 * 1024 * 1024;

let kept: Machine | undefined;

/** jq reads its own command line; only a plea for help is ours to answer. */
const rewrite = (words: readonly string[]): string[] =>
  ['-h', '--help'].includes(words[0]) ? ['--help'] : [];

function* runToEnd(process: Process, machine: Machine): Syscall<number> {
  const recorded = new Recorded(process);
  for (let passedOn = 0; ;) {
    const attempt = new Attempt(process, machine, recorded, passedOn);
    process.kernel.checkpoint();
    const start = performance.now();
    const outcome = attempt.run();
    const attemptMs = performance.now() - start;
    if (machine.bytes.length > MOST_KEPT_BYTES) kept = undefined;
    yield* attempt.passOn();
    if (typeof outcome === 'number') return outcome;
    if (outcome instanceof Failure) throw outcome;
    passedOn = Math.max(passedOn, attempt.written);
    yield* outcome.wait(attemptMs);
    yield PREEMPT;
  }
}

export const jq = command({ help, rewrite, failureStatus: 2 }, function* (process) {
  if (process.argv.join(' ').length > MOST_ARGUMENT_UNITS) throw new Failure('Argument list too long', 126);
  const machine = kept ?? (yield* process.load(compileAsset(jqAsset).then(Machine.create)));
  if (!machine) return 126;
  kept = machine;
  return yield* runToEnd(process, machine);
});
