// The parts of an expression that do something, other than printing.

import { decimal } from '../../../lib/bytes.ts';
import { close, open } from '../../../lib/descriptors.ts';
import { fail, warn, withReason } from '../../../lib/errors.ts';
import { changeDirectory, removeDirectory, unlink, workingDirectory } from '../../../lib/files.ts';
import { Input } from '../../../lib/input.ts';
import { baseName, directoryName } from '../../../lib/paths.ts';
import { setExitStatus } from '../../../lib/process.ts';
import { quote } from '../../../lib/quote.ts';
import { spawn, waitFor } from '../../../lib/spawn.ts';
import { lstat } from '../../../lib/stat.ts';
import { COMMAND_BYTES, confirm, fillIn, sizeOfWords } from '../shared/commands.ts';
import { Entry, Expression, Plan } from './expression.ts';

export class Prune extends Expression {
  evaluate(entry: Entry): bool {
    entry.isPruned = true;
    return true;
  }
}

export class Quit extends Expression {
  constructor(private readonly plan: Plan) {
    super();
  }

  evaluate(_entry: Entry): bool {
    this.plan.hasQuit = true;
    return true;
  }
}

export class Delete extends Expression {
  evaluate(entry: Entry): bool {
    if (entry.path == '.') return true;
    const own = lstat(entry.path);
    if (own !== null && own.isDirectory ? removeDirectory(entry.path) : unlink(entry.path)) return true;
    fail(withReason('cannot delete ' + quote(entry.path)));
    return false;
  }
}

/** Runs a command in `folder`, or here if that is ''. Tells whether it succeeded. */
function run(words: string[], folder: string, input: i32): bool {
  const home = folder == '' ? '' : workingDirectory();
  const hasMoved = folder == '' || changeDirectory(folder);
  const pid = hasMoved ? spawn(words, input) : -1;
  if (pid < 0) warn(withReason(quote(hasMoved ? words[0] : folder)));
  if (folder != '') changeDirectory(home);
  const ending = pid >= 0 ? waitFor(pid) : null;
  if (ending === null) return false;
  if (ending.signal != 0) warn(quote(words[0]) + ' terminated by signal ' + decimal(ending.signal));
  return ending.signal == 0 && ending.status == 0;
}

/** How a command that runs in the file's own folder names it. */
function localName(path: string): string {
  const name = baseName(path);
  return name == '/' ? name : './' + name + (path.endsWith('/') ? '/' : '');
}

let answers: Input | null = null;

/** `-exec … ;` and its relatives. */
export class RunEach extends Expression {
  constructor(
    private readonly words: string[],
    private readonly isLocal: bool,
    private readonly asks: bool,
  ) {
    super();
  }

  evaluate(entry: Entry): bool {
    if (this.asks) {
      if (answers === null) answers = new Input(0);
      if (!confirm('< ' + this.words[0] + ' ... ' + entry.path + ' > ? ', answers!)) return false;
    }
    const path = this.isLocal ? localName(entry.path) : entry.path;
    const words: string[] = [];
    for (let index = 0; index < this.words.length; index++) words.push(fillIn(this.words[index], '{}', path));
    const input = this.asks ? open('/dev/null') : 0;
    const succeeded = run(words, this.isLocal ? directoryName(entry.path) : '', input);
    if (this.asks) close(input);
    return succeeded;
  }
}

/** `-exec … {} +` and `-execdir … {} +`. */
export class RunBatches extends Expression {
  private paths: string[] = [];
  private size: i32 = 0;
  private folder: string = '';

  constructor(
    private readonly words: string[],
    private readonly isLocal: bool,
  ) {
    super();
  }

  evaluate(entry: Entry): bool {
    const path = this.isLocal ? localName(entry.path) : entry.path;
    const folder = this.isLocal ? directoryName(entry.path) : '';
    if (folder != this.folder || sizeOfWords(this.words) + this.size + path.length >= COMMAND_BYTES)
      this.finish();
    this.folder = folder;
    this.paths.push(path);
    this.size += path.length + 1;
    return true;
  }

  finish(): void {
    if (this.paths.length > 0 && !run(this.words.concat(this.paths), this.folder, 0)) setExitStatus(1);
    this.paths = [];
    this.size = 0;
  }
}
