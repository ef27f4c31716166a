/** A mistake of the user's. It is shown as one line, with no stack trace. */
export class CliError extends Error {
  readonly status: number;

  constructor(message: string, status = 2) {
    super(message);
    this.status = status;
  }
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'No such file or directory',
  EACCES: 'Permission denied',
  EISDIR: 'Is a directory',
  ENOTDIR: 'Not a directory',
};

/** For a host file that could not be read or written. */
export function fileError(path: string, error: unknown, status?: number): CliError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new CliError(`${path}: ${REASONS[code] ?? message}`, status);
}

export const USAGE = `Usage: tidepool [OPTION]...                      open a prompt
  or:  tidepool [OPTION]... FILE [ARG]...        run a script
  or:  tidepool [OPTION]... -c SOURCE [ARG]...   run SOURCE
  or:  tidepool serve [--port N]                 serve the playground on this machine
  or:  tidepool check [OPTION]... FILE.md...     check examples and lessons

Scripts run in a sandbox, and never write to this machine's disk.

      --lang LANGUAGE  egg (the default), sh, yok, atom, blueshell or trash;
                       a FILE's extension or #! line chooses it too
      --copy DIR       start with a copy of DIR in the home folder
      --update         for check: record what the examples print now
      --timeout SECS   for check: how long an example may take (10)
  -h, --help           show this help
      --version        show the version
`;
