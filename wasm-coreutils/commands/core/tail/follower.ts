// tail -f. The filesystem tells no one of changes, so this looks often; a look costs microseconds.

import { Char, isDigit } from '../../../lib/ascii.ts';
import { byteAt } from '../../../lib/bytes.ts';
import { NANOSECONDS_PER_SECOND, sleep } from '../../../lib/clock.ts';
import { seek, Whence } from '../../../lib/descriptors.ts';
import { Errno } from '../../../lib/errno.ts';
import { die, warn, withReason } from '../../../lib/errors.ts';
import { Input, openInput } from '../../../lib/input.ts';
import { chooseValue, Options } from '../../../lib/options.ts';
import { stdout } from '../../../lib/output.ts';
import { quote, quoteIfNeeded, quoteName } from '../../../lib/quote.ts';
import { sizeOrDie } from '../../../lib/sizes.ts';
import { FileType, fstat, stat } from '../../../lib/stat.ts';
import { kill } from '../../../lib/tidepool.ts';
import { displayName, printHeader, wantsHeaders } from '../shared/portions.ts';

const LONGEST_PAUSE: i64 = NANOSECONDS_PER_SECOND / 20;
const SHORTEST_PAUSE: i64 = NANOSECONDS_PER_SECOND / 1000;

function parsePause(text: string): i64 {
  let nanoseconds: f64 = 0;
  let scale = <f64>NANOSECONDS_PER_SECOND;
  const point = text.indexOf('.');
  let isValid = text.length > i32(point >= 0);
  for (let at = 0; at < text.length; at++) {
    if (at == point) continue;
    isValid = isValid && isDigit(byteAt(text, at));
    nanoseconds = nanoseconds * 10 + (byteAt(text, at) - Char.Zero);
    if (point >= 0 && at > point) scale /= 10;
  }
  if (!isValid) die('invalid number of seconds: ' + quote(text));
  return max(SHORTEST_PAUSE, min(LONGEST_PAUSE, <i64>(nanoseconds * scale)));
}

class Followed {
  constructor(
    readonly name: string,
    /** Null while the file is missing. */
    public input: Input | null,
  ) {}
}

export class Follower {
  isWanted: bool = false;
  private byName: bool = false;
  private retries: bool = false;
  private headers: bool = false;
  private pid: i32 = 0;
  private pause: i64 = 0;
  private files: Followed[] = [];
  private lastPrinted: Input | null = null;
  private gaveUp: bool = false;

  constructor(options: Options) {
    this.isWanted = options.has('-f -F');
    const how = options.last('-f -F') == '-F' ? 'name' : options.value('-f', 'descriptor');
    this.byName = chooseValue(how, '--follow', 'descriptor name') == 1;
    this.retries = options.has('-F --retry');
    this.headers = wantsHeaders(options);
    this.pid = <i32>sizeOrDie(options.value('--pid', '0'), 'invalid PID', '', 0, i32.MAX_VALUE);
    this.pause = parsePause(options.value('-s', '1'));
    sizeOrDie(
      options.value('--max-unchanged-stats', '5'),
      'invalid maximum number of unchanged stats between opens',
    );
    if (this.retries && !this.isWanted)
      warn('warning: --retry ignored; --retry is useful only when following');
    else if (this.retries && !this.byName) warn('warning: --retry only effective for the initial open');
    if (this.pid != 0 && !this.isWanted)
      warn('warning: PID ignored; --pid=PID is useful only when following');
    if (this.byName && options.operands.includes('-')) die("cannot follow '-' by name");
  }

  /** Takes over a file whose end has been printed, or that could not be opened. */
  add(name: string, input: Input | null): void {
    if (input !== null) {
      this.lastPrinted = input;
      if (name == '-' && fstat(0)!.type == FileType.Fifo) return;
      if (input.error == 0) {
        this.files.push(new Followed(name, input));
        return;
      }
      warn(
        quoteIfNeeded(name) +
          ': cannot follow end of this type of file' +
          (this.retries ? '' : '; giving up on this name'),
      );
    }
    if (this.retries) this.files.push(new Followed(name, null));
    else this.gaveUp = true;
  }

  run(): void {
    while (this.files.length > 0) {
      const writerHasEnded = this.pid != 0 && kill(this.pid, 0) == Errno.NoProcess;
      for (let index = 0; index < this.files.length; index++) {
        const file = this.files[index];
        this.printNews(file);
        if (this.byName || file.input === null) this.reopen(file);
        if (file.input === null && !this.retries) this.files.splice(index--, 1);
      }
      if (writerHasEnded) return;
      sleep(this.pause);
    }
    if (this.gaveUp) die('no files remaining');
  }

  private reopen(file: Followed): void {
    const old = file.input;
    const status = stat(file.name);
    if (status !== null && (status.isDirectory || (old !== null && status.isSameFile(fstat(old.fd))))) return;
    const input = openInput(file.name);
    const name = quoteName(file.name);
    if (input !== null) {
      warn(name + (old !== null ? ' has been replaced' : ' has appeared') + ';  following new file');
    } else if (old !== null) {
      warn(withReason(this.retries ? name + ' has become inaccessible' : quoteIfNeeded(file.name)));
      this.gaveUp = true;
    }
    if (old !== null) old.close();
    file.input = input;
    this.printNews(file);
  }

  private printNews(file: Followed): void {
    const input = file.input;
    if (input === null) return;
    const status = fstat(input.fd)!;
    if (status.isFile && status.size < seek(input.fd, 0, Whence.Current)) {
      warn(quoteIfNeeded(displayName(file.name)) + ': file truncated');
      seek(input.fd, 0, Whence.Start);
    }
    input.resume();
    while (input.nextChunk()) {
      if (this.headers && this.lastPrinted !== input) printHeader(file.name);
      this.lastPrinted = input;
      stdout.send(input.start, input.length);
    }
  }
}
