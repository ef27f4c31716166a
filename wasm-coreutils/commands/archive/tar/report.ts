// What tar says: its listings and its complaints.

import { Char } from '../../../lib/ascii.ts';
import { ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { die, fail, withReason } from '../../../lib/errors.ts';
import { modeText } from '../../../lib/modes.ts';
import { Options } from '../../../lib/options.ts';
import { printError, stdout } from '../../../lib/output.ts';
import { escapeText } from '../../../lib/quote.ts';
import { localTime, localZone, UTC } from '../../../lib/time/zone.ts';
import { Kind, Member } from './member.ts';

/** Whether there was an error that tar mentions again as it ends. */
export let hasFailed = false;

export function complain(name: string, problem: string): void {
  fail(escapeText(name) + ': ' + problem);
  hasFailed = true;
}

export function complainOfCall(name: string, action: string): void {
  complain(name, withReason('Cannot ' + action));
}

export function giveUp(message: string): void {
  die(message + '\ntar: Error is not recoverable: exiting now');
}

export function giveUpOnCall(name: string, action: string): void {
  giveUp(escapeText(name) + ': ' + withReason('Cannot ' + action));
}

function twoDigits(before: string, value: i32): string {
  return before + (value < 10 ? '0' : '') + decimal(value);
}

export class Lister {
  /** 1 for names, 2 for details. */
  private level: i32 = 0;
  /** Of the owners and the size together. It only grows. */
  private width: i32 = 19;

  constructor(
    private readonly options: Options,
    private readonly usesStandardError: bool,
  ) {
    this.level = options.values('-v').length + i32(options.has('-t')) + 2 * i32(options.has('--utc'));
  }

  /** `name` and `newName` are the member's before and after it is transformed. */
  show(member: Member, name: string, newName: string): void {
    if (this.level == 0) return;
    const line = new ByteBuffer();
    if (this.level > 1) this.addDetails(line, member);
    line.text(escapeText(this.options.has('--show-transformed-names') ? newName : name));
    if (this.level > 1 && (member.kind == Kind.Symlink || member.kind == Kind.HardLink))
      line.text((member.kind == Kind.Symlink ? ' -> ' : ' link to ') + escapeText(member.link));
    line.byte(Char.Newline);
    if (this.usesStandardError) printError(line.toString());
    else stdout.range(line.start, line.end);
  }

  private addDetails(line: ByteBuffer, member: Member): void {
    const options = this.options;
    const usesNames = !options.has('--numeric-owner');
    const user = usesNames && member.user != '' ? member.user : decimal(member.uid);
    const owners = user + '/' + (usesNames && member.group != '' ? member.group : decimal(member.gid));
    const isDevice = member.kind == Kind.CharacterDevice || member.kind == Kind.BlockDevice;
    const size = isDevice ? decimal(member.major) + ',' + decimal(member.minor) : decimal(member.size);
    this.width = max(this.width, owners.length + 1 + size.length);
    line.text('-hlcbdp?'.substring(member.kind, member.kind + 1) + modeText(member.permissions).substring(1));
    line.text(' ' + owners);
    line.repeat(Char.Space, this.width - owners.length - size.length);
    const seconds = max<i64>(min<i64>(member.modified, 1 << 40), -(1 << 40));
    const time = localTime(seconds, options.has('--utc') ? UTC : localZone());
    line.text(size + ' ' + decimal(time.year) + twoDigits('-', time.month) + twoDigits('-', time.day));
    line.text(twoDigits(' ', time.hour) + twoDigits(':', time.minute));
    line.text(options.has('--full-time') ? twoDigits(':', time.second) + ' ' : ' ');
  }
}
