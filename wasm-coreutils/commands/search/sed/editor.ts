// Runs a script over the input: one cycle for each line.

import { Char, isPrint } from '../../../lib/ascii.ts';
import { ByteBuffer, decimal, findByte } from '../../../lib/bytes.ts';
import { close } from '../../../lib/descriptors.ts';
import { withReason } from '../../../lib/errors.ts';
import { Input } from '../../../lib/input.ts';
import { flushAll } from '../../../lib/output.ts';
import { pace } from '../../../lib/pace.ts';
import { setFailureStatus } from '../../../lib/process.ts';
import { addEscaped } from '../../../lib/quote.ts';
import { Regex } from '../../../lib/regex/regex.ts';
import { makePipe, spawn, waitFor } from '../../../lib/spawn.ts';
import { charLength, decodeChar } from '../../../lib/utf8.ts';
import { LineSource } from './line-source.ts';
import {
  Address,
  AddressKind,
  Command,
  IO_FAILURE,
  RangeState,
  Settings,
  Substitution,
  UNREADABLE_INPUT,
  Verb,
} from './script.ts';
import { openQuietly, Sink, Space } from './streams.ts';
import { invalidReference } from './template.ts';

/** What a command asks for next, other than a command's index. */
enum Flow {
  Continue = -1,
  EndCycle = -2,
  /** Ends the cycle without printing. */
  Discard = -3,
  Quit = -4,
}

/** What a, r or R left to be written at the end of the cycle. */
class Appendix {
  constructor(
    readonly text: string,
    readonly isFileName: bool,
  ) {}
}

export class Editor {
  private pattern: Space = new Space();
  private hold: Space = new Space();
  /** Where a new pattern space is put together. */
  private spare: Space = new Space();
  private readonly appendices: Appendix[] = [];
  private lastRegex: Regex | null = null;
  private hasReplaced: bool = false;
  private status: i32 = 0;
  private readonly delimiter: i32;

  constructor(
    private readonly settings: Settings,
    private readonly commands: Command[],
    private readonly source: LineSource,
  ) {
    this.delimiter = settings.delimiter;
  }

  run(): i32 {
    setFailureStatus(IO_FAILURE);
    while (this.readLine(false)) {
      const flow = this.cycle();
      if (flow == Flow.Quit) break;
      if (flow == Flow.EndCycle) this.printUnlessQuiet();
    }
    this.source.close();
    return this.source.hadUnreadable ? UNREADABLE_INPUT : this.status;
  }

  private readLine(appends: bool): bool {
    if (this.appendices.length > 0) this.writeAppendices();
    this.hasReplaced = false;
    if (appends) this.pattern.byte(this.delimiter);
    else this.pattern.length = 0;
    if (!this.source.read(this.pattern)) return false;
    if (this.source.startedAfresh) this.startAfresh();
    return true;
  }

  private startAfresh(): void {
    this.source.startedAfresh = false;
    this.hold.length = 0;
    for (let index = 0; index < this.commands.length; index++) {
      const command = this.commands[index];
      command.resetRange();
      if (command.lines !== null) command.lines!.rewind();
    }
  }

  private cycle(): Flow {
    const commands = this.commands;
    for (let index = 0; index < commands.length;) {
      const command = unchecked(commands[index++]);
      if ((command.from === null || this.selects(command)) == command.isNegated) {
        if (command.verb == Verb.Block) index = command.target;
        continue;
      }
      const flow = this.execute(command);
      if (flow == Flow.Continue) continue;
      if (flow < 0) return flow;
      index = flow;
      pace(4 + (this.pattern.length >> 4));
    }
    return Flow.EndCycle;
  }

  private selects(command: Command): bool {
    const from = command.from!;
    const to = command.to;
    const line = this.source.lineNumber;
    if (to === null) return this.matches(from);
    if (command.range != RangeState.Inside) {
      // A range that starts at a number also opens late, if that very line never reached the command.
      const isNumbered = from.kind == AddressKind.Line;
      if (isNumbered ? command.range == RangeState.Over || line < from.line : !this.matches(from))
        return false;
      command.range = RangeState.Inside;
      if (to.kind == AddressKind.Match) return true;
      if (to.kind == AddressKind.Following) to.line = line + to.step;
      if (to.kind == AddressKind.UpToMultiple) to.line = line + to.step - (line % to.step);
      if (to.kind == AddressKind.Line && line > to.line) {
        command.range = RangeState.Over;
        return !isNumbered || line == from.line;
      }
    }
    if (to.kind == AddressKind.Line ? line >= to.line : this.matches(to)) command.range = RangeState.Over;
    return to.kind != AddressKind.Line || line <= to.line;
  }

  private matches(address: Address): bool {
    const line = this.source.lineNumber;
    switch (address.kind) {
      case AddressKind.Line:
        return line == max(address.line, 1);
      case AddressKind.Every:
        return line >= address.line && (line - address.line) % address.step == 0;
      case AddressKind.Last:
        return this.source.isAtLastLine();
      case AddressKind.Match:
        return this.use(address.regex).test(this.pattern.start, this.pattern.length);
      default:
        return line >= address.line;
    }
  }

  private use(regex: Regex | null): Regex {
    if (regex !== null) this.lastRegex = regex;
    else if (this.lastRegex === null) this.abortScript('no previous regular expression');
    return this.lastRegex!;
  }

  /** For a mistake in the script that only running it can show. */
  private abortScript(message: string): void {
    this.source.abort('-e expression #1, char 0: ' + message, 1);
  }

  /** Returns a Flow, or the index of the command to jump to. */
  private execute(command: Command): i32 {
    const pattern = this.pattern;
    const sink = this.source.sink;
    switch (command.verb) {
      case Verb.Substitute:
        if (this.substitute(command.substitution!)) this.afterSubstitution(command);
        break;
      case Verb.Branch:
        return command.target;
      case Verb.BranchIfReplaced:
      case Verb.BranchUnlessReplaced: {
        const jumps = this.hasReplaced == (command.verb == Verb.BranchIfReplaced);
        this.hasReplaced = false;
        return jumps ? command.target : Flow.Continue;
      }
      case Verb.Change:
        if (command.range != RangeState.Inside) this.writeText(command.text);
        return Flow.Discard;
      case Verb.Delete:
        return Flow.Discard;
      case Verb.DeleteFirst: {
        const end = this.endOfFirstLine();
        if (end == pattern.end) return Flow.Discard;
        pattern.discard(<i32>(end + 1 - pattern.start));
        return 0;
      }
      case Verb.Next:
        if (this.source.isAtLastLine()) return Flow.EndCycle;
        this.printUnlessQuiet();
        this.readLine(false);
        break;
      case Verb.NextAppending:
        if (this.source.isAtLastLine()) return this.settings.isPosixlyCorrect ? Flow.Discard : Flow.EndCycle;
        this.readLine(true);
        break;
      case Verb.Quit:
      case Verb.QuitSilently:
        return this.quit(command);
      case Verb.Append:
        this.appendices.push(new Appendix(command.text, false));
        break;
      case Verb.Read:
        if (command.range == RangeState.Inside && command.to === null) this.copyFile(command.text);
        else this.appendices.push(new Appendix(command.text, true));
        break;
      case Verb.ReadLine: {
        const line = command.lines!.next();
        if (line !== null) this.appendices.push(new Appendix(line, false));
        break;
      }
      case Verb.Execute:
        if (command.text == '') this.evaluatePattern();
        else this.runShell(command.text, sink.fresh());
        break;
      default:
        this.executeSimple(command, sink);
    }
    return Flow.Continue;
  }

  /** The commands that neither wait nor jump. */
  private executeSimple(command: Command, sink: Sink): void {
    const pattern = this.pattern;
    const verb = command.verb;
    switch (verb) {
      case Verb.Print:
      case Verb.Write:
        this.print(verb == Verb.Print ? sink : command.sink!);
        break;
      case Verb.PrintFirst:
      case Verb.WriteFirst: {
        const end = this.endOfFirstLine();
        const target = verb == Verb.PrintFirst ? sink : command.sink!;
        target.line(pattern.start, end, end < pattern.end || pattern.isTerminated);
        break;
      }
      case Verb.Get:
      case Verb.GetAppending:
        this.transfer(this.hold, pattern, verb == Verb.GetAppending);
        break;
      case Verb.Hold:
      case Verb.HoldAppending:
        this.transfer(pattern, this.hold, verb == Verb.HoldAppending);
        break;
      case Verb.Exchange:
        this.pattern = this.hold;
        this.hold = pattern;
        break;
      case Verb.Translate:
        this.spare.length = 0;
        command.translation!.apply(this.spare, pattern.start, pattern.end);
        this.adoptSpare();
        break;
      case Verb.Zap:
        pattern.length = 0;
        break;
      case Verb.Insert:
        this.writeText(command.text);
        break;
      case Verb.LineNumber:
        sink.textLine(decimal(this.source.lineNumber));
        break;
      case Verb.FileName:
        sink.textLine(this.source.fileName);
        break;
      case Verb.List:
        this.list(sink.fresh(), command.number < 0 ? this.settings.lineLength : command.number);
        break;
    }
  }

  private quit(command: Command): Flow {
    this.status = (<i32>max(command.number, 0)) & 0xff;
    if (command.verb == Verb.Quit) {
      this.printUnlessQuiet();
      this.writeAppendices();
    }
    return Flow.Quit;
  }

  private transfer(from: Space, to: Space, appends: bool): void {
    if (appends) to.byte(this.delimiter);
    else to.length = 0;
    to.range(from.start, from.end);
    to.isTerminated = from.isTerminated;
  }

  private adoptSpare(): void {
    const old = this.pattern;
    this.pattern = this.spare;
    this.pattern.isTerminated = old.isTerminated;
    this.spare = old;
  }

  private endOfFirstLine(): usize {
    return findByte(this.pattern.start, this.pattern.end, this.delimiter);
  }

  private print(sink: Sink): void {
    sink.line(this.pattern.start, this.pattern.end, this.pattern.isTerminated);
  }

  private printUnlessQuiet(): void {
    if (!this.settings.isQuiet) this.print(this.source.sink);
  }

  private writeText(text: string): void {
    if (text != '') this.source.sink.textLine(text.substring(0, text.length - 1));
  }

  private writeAppendices(): void {
    const output = this.source.sink.fresh();
    for (let index = 0; index < this.appendices.length; index++) {
      const appendix = this.appendices[index];
      if (appendix.isFileName) this.copyFile(appendix.text);
      else output.text(appendix.text);
    }
    this.appendices.length = 0;
  }

  private copyFile(name: string): void {
    flushAll();
    const input = openQuietly(name);
    if (input === null) return;
    while (input.nextChunk()) this.source.sink.fresh().range(input.start, input.end);
    if (!input.close()) this.source.abort(withReason('read error on ' + name));
  }

  private list(output: ByteBuffer, width: i64): void {
    const shown = this.spare;
    let column = 0;
    for (let at = this.pattern.start; at < this.pattern.end; at++) {
      const byte = <i32>load<u8>(at);
      shown.length = 0;
      if (byte == Char.Backslash) shown.text('\\\\');
      else if (isPrint(byte)) shown.byte(byte);
      else addEscaped(shown, byte);
      if (width > 0 && column + shown.length >= width) {
        output.byte(Char.Backslash);
        output.byte(this.delimiter);
        column = 0;
      }
      output.range(shown.start, shown.end);
      column += shown.length;
    }
    output.text('$');
    output.byte(this.delimiter);
  }

  private substitute(substitution: Substitution): bool {
    const regex = this.use(substitution.regex);
    const group = substitution.template.highestGroup;
    if (substitution.regex === null && group > regex.groupCount) this.abortScript(invalidReference(group));
    const text = this.pattern.start;
    const length = this.pattern.length;
    const result = this.spare;
    let count: i64 = 0;
    let copied = 0;
    let previousEnd = -1;
    result.length = 0;
    for (let from = 0; regex.find(text, length, from);) {
      from = regex.end;
      // An empty match that touches the previous one does not count.
      if (regex.end > previousEnd && ++count >= substitution.occurrence) {
        result.bytes(text + copied, regex.start - copied);
        substitution.template.expand(result, regex, text);
        copied = regex.end;
        if (!substitution.isGlobal) break;
      }
      previousEnd = regex.end;
      if (from == length) break;
      if (regex.start < regex.end) continue;
      decodeChar(text + from, text + length);
      from += charLength;
    }
    if (count < max(substitution.occurrence, 1)) return false;
    result.bytes(text + copied, length - copied);
    this.adoptSpare();
    return true;
  }

  private afterSubstitution(command: Command): void {
    const substitution = command.substitution!;
    this.hasReplaced = true;
    if (substitution.printsFirst) this.print(this.source.sink);
    if (substitution.evaluates) this.evaluatePattern();
    if (substitution.prints) this.print(this.source.sink);
    if (command.sink !== null) this.print(command.sink!);
  }

  private evaluatePattern(): void {
    const result = this.spare;
    result.length = 0;
    this.runShell(this.pattern.toString(), result);
    if (result.length > 0 && <i32>load<u8>(result.end - 1) == this.delimiter) result.length--;
    this.adoptSpare();
  }

  private runShell(script: string, target: ByteBuffer): void {
    const pipe = makePipe();
    const pid = pipe === null ? -1 : spawn(['/bin/sh', '-c', script], 0, pipe.writeEnd);
    if (pid < 0) return this.source.abort(withReason('error in subprocess'));
    close(pipe!.writeEnd);
    const input = new Input(pipe!.readEnd);
    while (input.nextChunk()) target.range(input.start, input.end);
    input.close();
    waitFor(pid);
  }
}
