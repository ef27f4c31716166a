// Both files as one text: -D, and the formats for lines and groups.
import { addressOf, byteAt } from '../../../lib/bytes.ts';
import { die } from '../../../lib/errors.ts';
import { Conversion } from '../../../lib/numbers/conversion.ts';
import { stdout } from '../../../lib/output.ts';
import { pace } from '../../../lib/pace.ts';
import { isOneOf } from '../../../lib/quote.ts';
import { parseSize } from '../../../lib/sizes.ts';
import { withoutNewline } from '../shared/lines.ts';
import { octalOf } from '../shared/octal.ts';
import { Change } from './changes.ts';
import { Printer } from './printer.ts';

const conversion = new Conversion();

class Merger {
  constructor(readonly printer: Printer) {}

  group(kind: string, group: Change): void {
    this.expand(this.groupFormat(kind), group, '', 0);
  }

  private groupFormat(kind: string): string {
    const options = this.printer.settings.options;
    const option = `--${kind}-group-format`;
    if (options.has(option)) return options.value(option);
    if (kind == 'unchanged') return '%=';
    if (options.has('-D')) {
      const name = options.value('-D');
      if (kind == 'new') return `#ifdef ${name}\n%>#endif /* ${name} */\n`;
      if (kind == 'old') return `#ifndef ${name}\n%<#endif /* ! ${name} */\n`;
      return `#ifndef ${name}\n%<#else /* ${name} */\n%>#endif /* ${name} */\n`;
    }
    if (kind == 'changed') return this.groupFormat('old') + this.groupFormat('new');
    return options.value('--changed-group-format', kind == 'old' ? '%<' : '%>');
  }

  private lines(kind: string, lines: string[], start: i32, end: i32): void {
    const options = this.printer.settings.options;
    const format = options.value(`--${kind}-line-format`, options.value('--line-format', '%l\n'));
    for (let at = start; at < end; at++) {
      this.expand(format, null, this.printer.expanded(lines[at]), at + 1);
      pace();
    }
  }

  /** `A=B?THEN:ELSE)`. Returns where it ends. */
  private expandCondition(format: string, start: i32, group: Change): i32 {
    const equals = format.indexOf('=', start);
    const question = format.indexOf('?', start);
    const colon = findUnnested(format, question + 1, ':');
    const end = findUnnested(format, colon + 1, ')');
    if (equals < 0 || question < equals || end >= format.length)
      die('a condition in a format is not %(A=B?T:E)');
    const holds =
      numberOf(format.substring(start, equals), group) ==
      numberOf(format.substring(equals + 1, question), group);
    this.expand(
      holds ? format.substring(question + 1, colon) : format.substring(colon + 1, end),
      group,
      '',
      0,
    );
    return end;
  }

  /** Writes a group's format, or without a group a line's. */
  private expand(format: string, group: Change | null, line: string, number: i32): void {
    for (let at = 0; at < format.length; at++) {
      if (format.charAt(at) != '%') {
        stdout.byte(byteAt(format, at));
        continue;
      }
      const start = ++at;
      const bytes = addressOf(format);
      at = <i32>(conversion.read(bytes + at, bytes + format.length) - bytes);
      const letter = format.charAt(at);
      if (letter == '%') {
        stdout.text('%');
      } else if (isOneOf(conversion.letter, 'doxX')) {
        conversion.addInteger(stdout, group ? numberOf(format.charAt(at + 1), group) : number);
        at++;
      } else if (letter == 'c' && format.indexOf("'", at + 3) > 0) {
        const start = at + 2;
        at = format.indexOf("'", start + 1);
        stdout.byte(at == start + 1 ? byteAt(format, start) : octalOf(format.substring(start + 1)));
      } else if (group && letter == '(') {
        at = this.expandCondition(format, at + 1, group);
      } else if (!group && (letter == 'l' || letter == 'L')) {
        stdout.text(letter == 'l' ? withoutNewline(line) : line);
      } else if (group && letter == '>') {
        this.lines('new', this.printer.news, group.newStart, group.newEnd);
      } else if (group && (letter == '<' || letter == '=')) {
        this.lines(letter == '<' ? 'old' : 'unchanged', this.printer.olds, group.oldStart, group.oldEnd);
      } else {
        die(`the format directive %${format.substring(start, at + 1)} is not supported`);
      }
    }
  }
}

/** The line before the group, its first, its last, the one after, or its size. Capitals are for the new file. */
function numberOf(letter: string, group: Change): i32 {
  if (parseSize(letter) >= 0) return <i32>parseSize(letter);
  const index = 'eflmnEFLMN'.indexOf(letter);
  if (index < 0 || letter == '') die(`the format directive %d${letter} is not supported`);
  const start = index < 5 ? group.oldStart : group.newStart;
  const end = index < 5 ? group.oldEnd : group.newEnd;
  return [start, start + 1, end, end + 1, end - start][index % 5];
}

/** The first `mark` that is in no inner condition. */
function findUnnested(format: string, at: i32, mark: string): i32 {
  for (let depth = 0; at < format.length && (depth > 0 || format.charAt(at) != mark); at++) {
    if (format.charAt(at) == '%') depth += i32(format.charAt(++at) == '(');
    else if (format.charAt(at) == ')' && depth > 0) depth--;
  }
  return at;
}

export function printMerged(printer: Printer): void {
  const merger = new Merger(printer);
  const end = new Change(printer.olds.length, 0, printer.news.length, 0);
  const changes = printer.changes.filter((change) => !change.isIgnorable).concat([end]);
  let last = new Change(0, 0, 0, 0);
  for (let index = 0; index < changes.length; index++) {
    const change = changes[index];
    const common = new Change(
      last.oldEnd,
      change.oldStart - last.oldEnd,
      last.newEnd,
      change.newStart - last.newEnd,
    );
    if (common.deleted + common.inserted > 0) merger.group('unchanged', common);
    if (change != end)
      merger.group(change.deleted == 0 ? 'new' : change.inserted == 0 ? 'old' : 'changed', change);
    last = change;
  }
}
