// The files that split writes, and their names.

import { ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { close, open, Open, writeAll } from '../../../lib/descriptors.ts';
import { Errno, errno } from '../../../lib/errno.ts';
import { die, withReason } from '../../../lib/errors.ts';
import { stdout } from '../../../lib/output.ts';
import { environment } from '../../../lib/process.ts';
import { quoteIfNeeded, quoteName } from '../../../lib/quote.ts';
import { makePipe, spawn, waitFor } from '../../../lib/spawn.ts';
import { fstat, stat } from '../../../lib/stat.ts';
import { ignore_signal, restore_signal } from '../../../lib/tidepool.ts';

const SIGPIPE = 13;

export class Pieces {
  prefix: string = 'x';
  alphabet: string = 'abcdefghijklmnopqrstuvwxyz';
  /** The next suffix, as a number, and how many places it has. */
  counter: i64 = 0;
  places: i32 = 2;
  /** Whether suffixes grow instead of running out, in a way that keeps them sorted: yz is followed by zaaa. */
  widens: bool = false;
  ending: string = '';
  filter: string | null = null;
  isVerbose: bool = false;
  private name: string = '';
  private fd: i32 = -1;
  private child: i32 = -1;

  constructor(private readonly inputFd: i32) {}

  get isOpen(): bool {
    return this.fd >= 0;
  }

  /** Ends the current piece, and starts the next. */
  next(): void {
    this.finish();
    const name = (this.name = this.nextName());
    const filter = this.filter;
    if (filter !== null) return this.startFilter(filter);
    if (this.isVerbose) stdout.line('creating file ' + quoteName(name));
    if (fstat(this.inputFd)!.isSameFile(stat(name)))
      die(quoteName(name) + ' would overwrite input; aborting');
    this.fd = open(name, Open.Overwrite);
    if (this.fd < 0) die(withReason(quoteIfNeeded(name)));
  }

  /** Starts a piece if none is open. */
  write(start: usize, length: i32): void {
    if (!this.isOpen) this.next();
    // A filter need not read all that it is given.
    if (!writeAll(this.fd, start, length) && errno != Errno.BrokenPipe)
      die(withReason(quoteIfNeeded(this.name)));
  }

  finish(): void {
    if (!this.isOpen) return;
    close(this.fd);
    this.fd = -1;
    if (this.child < 0) return;
    const ending = waitFor(this.child)!;
    if (ending.status == 0 || ending.signal == SIGPIPE) return;
    const cause = ', exit ' + decimal(ending.status) + ' from command: ' + this.filter!;
    die('with FILE=' + quoteIfNeeded(this.name) + cause, ending.status);
  }

  private nextName(): string {
    const base = this.alphabet.length;
    let suffix = '';
    let rest = this.counter++;
    for (let place = 0; place < this.places; place++, rest /= base) {
      const digit = <i32>(rest % base);
      suffix = this.alphabet.substring(digit, digit + 1) + suffix;
    }
    if (rest > 0) die('output file suffixes exhausted');
    const lastDigit = this.alphabet.substring(base - 1);
    if (!this.widens || !suffix.startsWith(lastDigit)) return this.prefix + suffix + this.ending;
    this.prefix += lastDigit;
    this.places++;
    this.counter = 0;
    return this.nextName();
  }

  private startFilter(command: string): void {
    if (this.isVerbose) stdout.line('executing with FILE=' + quoteIfNeeded(this.name));
    const pipe = makePipe();
    if (pipe === null) return die(withReason('failed to create pipe'));
    const variables = environment().slice(0);
    variables.push('FILE=' + this.name);
    restore_signal(SIGPIPE);
    this.child = spawn(['sh', '-c', command], pipe.readEnd, 1, 2, variables);
    if (this.child < 0) die(withReason('failed to run command: "sh -c ' + command + '"'));
    ignore_signal(SIGPIPE);
    close(pipe.readEnd);
    this.fd = pipe.writeEnd;
  }

  writeBuffer(buffer: ByteBuffer): void {
    if (buffer.length > 0) this.write(buffer.start, buffer.length);
    buffer.length = 0;
  }
}
