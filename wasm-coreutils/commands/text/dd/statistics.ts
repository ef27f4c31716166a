// The counts that dd prints when it ends.

import { decimal } from '../../../lib/bytes.ts';
import { NANOSECONDS_PER_SECOND, now } from '../../../lib/clock.ts';
import { printError } from '../../../lib/output.ts';

export class Records {
  whole: i64 = 0;
  partial: i64 = 0;

  add(isWhole: bool): void {
    if (isWhole) this.whole++;
    else this.partial++;
  }

  describe(direction: string): string {
    return decimal(this.whole) + '+' + decimal(this.partial) + ' records ' + direction + '\n';
  }
}

/** Such as 1.5 MB or 20 KiB. Tenths are shown below `tenthsBelow`. */
function scaled(bytes: f64, base: f64, tenthsBelow: i64): string {
  let power = 0;
  for (bytes /= base; nearest(bytes) >= base; power++) bytes /= base;
  const tenths = <i64>nearest(bytes * 10);
  const digits =
    tenths < 10 * tenthsBelow
      ? decimal(tenths / 10) + '.' + decimal(tenths % 10)
      : decimal(<i64>nearest(bytes));
  return digits + ' ' + (base == 1000 ? 'kMGTPE'.charAt(power) : 'KMGTPE'.charAt(power) + 'i') + 'B';
}

function secondsText(nanoseconds: i64): string {
  let fraction = decimal(NANOSECONDS_PER_SECOND + (nanoseconds % NANOSECONDS_PER_SECOND)).substring(1, 7);
  while (fraction.length > 1 && fraction.endsWith('0')) fraction = fraction.slice(0, -1);
  return decimal(nanoseconds / NANOSECONDS_PER_SECOND) + '.' + fraction;
}

export class Statistics {
  readonly read: Records = new Records();
  readonly written: Records = new Records();
  bytes: i64 = 0;
  private readonly started: i64 = now();
  private secondsShown: i64 = 0;

  constructor(private readonly level: string) {}

  private transfer(): string {
    const bytes = <f64>this.bytes;
    let text = decimal(this.bytes) + (this.bytes == 1 ? ' byte' : ' bytes');
    if (bytes >= 1000)
      text += ' (' + scaled(bytes, 1000, 10) + (bytes >= 1024 ? ', ' + scaled(bytes, 1024, 10) : '') + ')';
    // The clock may not have moved at all.
    const elapsed = max(now() - this.started, 100_000);
    const rate = (bytes * <f64>NANOSECONDS_PER_SECOND) / <f64>elapsed;
    return text + ' copied, ' + secondsText(elapsed) + ' s, ' + scaled(rate, 1000, 100) + '/s';
  }

  /** Once a second, under status=progress. */
  showProgress(): void {
    if (this.level != 'progress') return;
    const seconds = (now() - this.started) / NANOSECONDS_PER_SECOND;
    if (seconds > this.secondsShown) printError('\r' + this.transfer());
    this.secondsShown = seconds;
  }

  print(truncated: i64): void {
    if (this.level == 'none') return;
    let text = (this.secondsShown > 0 ? '\n' : '') + this.read.describe('in') + this.written.describe('out');
    if (truncated > 0)
      text += decimal(truncated) + (truncated == 1 ? ' truncated record\n' : ' truncated records\n');
    printError(this.level == 'noxfer' ? text : text + this.transfer() + '\n');
  }
}
