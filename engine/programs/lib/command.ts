// What every program here shares: options from its help text, `--help`, `--version` and the wording of failures.
import { EACCES, EISDIR, type Errno } from '../../fs/errno.ts';
import { type Program, statusOfLaunchFailure } from '../../kernel/exec.ts';
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { Failure, must, UsageError } from './errors.ts';
import { type OptionHelp, parseHelp } from './help.ts';
import { type Arguments, parseArguments } from './options.ts';
import { RELEASE } from './system.ts';

export interface CommandSpec {
  /** Printed by `--help`, and read for the options. See help.ts for its layout. */
  readonly help: string;
  /** The first operand ends the options. */
  readonly inOrder?: boolean;
  /** 1 by default. */
  readonly failureStatus?: number;
  /** `failureStatus` by default. */
  readonly usageStatus?: number;
  /** Respells words that getopt's rules don't cover, such as `kill`'s `-9`. */
  rewrite?(words: readonly string[], declared: readonly OptionHelp[], process: Process): readonly string[];
}

const STANDARD_OPTIONS = parseHelp('  --help\n  --version').options;

export function* print(process: Process, data: string | Uint8Array): Syscall<void> {
  must(yield* process.write(1, data), 'write error');
}

/** Writes a line to stderr, behind the program's name. */
export function* warn(process: Process, message: string): Syscall<void> {
  yield* process.write(2, `${process.name}: ${message}\n`);
}

/** The failure of a command that runs another, with the status that a shell would give. */
export function launchFailure(what: string, errno: Errno): Failure {
  const { message } = errno === EISDIR ? EACCES : errno;
  return new Failure(`${what}: ${message}`, statusOfLaunchFailure(errno));
}

export function command(
  spec: CommandSpec,
  run: (process: Process, args: Arguments) => Syscall<number>,
): Program {
  const declared = [...parseHelp(spec.help).options, ...STANDARD_OPTIONS];
  const { failureStatus = 1, usageStatus = failureStatus } = spec;

  return function* (process) {
    try {
      const words = process.argv.slice(1);
      const args = parseArguments(spec.rewrite?.(words, declared, process) ?? words, declared, spec.inOrder);
      const asked = args.lastOf('help', 'version');
      if (!asked) return yield* run(process, args);
      yield* print(process, asked === 'help' ? spec.help : `${process.command} (Tidepool) ${RELEASE}\n`);
      return 0;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (error.message) yield* warn(process, error.message);
      if (!(error instanceof UsageError)) return error.status ?? failureStatus;
      yield* process.write(2, `Try '${process.name} --help' for more information.\n`);
      return error.status ?? usageStatus;
    }
  };
}
