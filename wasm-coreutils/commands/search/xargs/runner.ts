import { decimal } from '../../../lib/bytes.ts';
import { open } from '../../../lib/descriptors.ts';
import { Errno, errno } from '../../../lib/errno.ts';
import { die, exit, warn, withReason } from '../../../lib/errors.ts';
import { Input } from '../../../lib/input.ts';
import { Options } from '../../../lib/options.ts';
import { printError } from '../../../lib/output.ts';
import { environment } from '../../../lib/process.ts';
import { quote, quoteForShell } from '../../../lib/quote.ts';
import { spawn, waitFor } from '../../../lib/spawn.ts';
import { confirm } from '../shared/commands.ts';

enum Status {
  Failed = 123,
  Gave255 = 124,
  Killed = 125,
  CannotRun = 126,
  NotFound = 127,
}

const FREE = 0;

/** Starts commands, no more at once than it may, and sums up how they ended. */
export class Runner {
  hasRun: bool = false;
  /** The pid in each slot. */
  private readonly slots: i32[] = [];
  private running: i32 = 0;
  private status: i32 = 0;
  private name: string = '';
  private readonly childInput: i32;
  private answers: Input | null = null;
  private readonly isVerbose: bool;
  private readonly slotVariable: string;

  constructor(
    options: Options,
    /** 0 for no limit. */
    private readonly maxRunning: i64,
  ) {
    this.isVerbose = options.has('-t');
    this.slotVariable = options.value('--process-slot-var');
    const terminal = options.has('-o -p') ? open('/dev/tty') : 0;
    if (terminal < 0)
      die(withReason(options.has('-p') ? 'failed to open /dev/tty for reading' : quote('/dev/tty')));
    this.childInput = options.has('-o') ? terminal : options.value('-a', '-') != '-' ? 0 : open('/dev/null');
    if (options.has('-p')) this.answers = new Input(terminal);
  }

  run(words: string[]): void {
    this.hasRun = true;
    this.name = words[0];
    if (!this.announce(words)) return;
    if (!this.slots.includes(FREE)) this.slots.push(FREE);
    const slot = this.slots.indexOf(FREE);
    const variables = this.environmentFor(slot);
    let pid = spawn(words, this.childInput, 1, 2, variables);
    while (pid < 0 && (errno == Errno.Again || errno == Errno.NoMemory) && this.running > 0) {
      this.awaitOne();
      pid = spawn(words, this.childInput, 1, 2, variables);
    }
    if (pid < 0)
      this.abort(withReason(words[0]), errno == Errno.NoEntry ? Status.NotFound : Status.CannotRun);
    this.slots[slot] = pid;
    if (++this.running == this.maxRunning) this.awaitOne();
  }

  finish(): i32 {
    while (this.running > 0) this.awaitOne();
    return this.status;
  }

  abort(message: string, status: i32 = 1): void {
    warn(message);
    this.finish();
    exit(status);
  }

  /** False if the user says no. */
  private announce(words: string[]): bool {
    const answers = this.answers;
    if (!this.isVerbose && answers === null) return true;
    for (let index = 0; index < words.length; index++) {
      printError((index > 0 ? ' ' : '') + quoteForShell(words[index], false));
    }
    if (answers !== null) return confirm('?...', answers);
    printError('\n');
    return true;
  }

  private environmentFor(slot: i32): string[] | null {
    if (this.slotVariable == '') return null;
    const prefix = this.slotVariable + '=';
    const inherited = environment();
    const variables = [prefix + decimal(slot)];
    for (let index = 0; index < inherited.length; index++) {
      if (!inherited[index].startsWith(prefix)) variables.push(inherited[index]);
    }
    return variables;
  }

  private awaitOne(): void {
    const ending = waitFor(-1);
    if (ending === null) return die(withReason('error waiting for child process'));
    // A process that became xargs through exec may have had children already.
    if (!this.slots.includes(ending.pid)) return;
    this.slots[this.slots.indexOf(ending.pid)] = FREE;
    this.running--;
    if (ending.signal != 0)
      this.abort(this.name + ': terminated by signal ' + decimal(ending.signal), Status.Killed);
    if (ending.status == 255) this.abort(this.name + ': exited with status 255; aborting', Status.Gave255);
    if (ending.status != 0) this.status = Status.Failed;
  }
}
