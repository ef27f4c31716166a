// Turns the pieces of a script into one flat list of commands, in which blocks and branches are jumps.

import { Char, code, isDigit, isSpace } from '../../../lib/ascii.ts';
import { ByteBuffer } from '../../../lib/bytes.ts';
import { open, Open } from '../../../lib/descriptors.ts';
import { die, withReason } from '../../../lib/errors.ts';
import { Output, stdout } from '../../../lib/output.ts';
import { BARE_CLASS } from '../../../lib/regex/posix-parser.ts';
import { compileRegex, Regex, Syntax } from '../../../lib/regex/regex.ts';
import { Cursor, END, SEMICOLON, Use } from './cursor.ts';
import { Address, AddressKind, Command, IO_FAILURE, Settings, Substitution, Verb } from './script.ts';
import { LineFile, Sink } from './streams.ts';
import { invalidReference, Template } from './template.ts';
import { charsOf, Translation } from './translation.ts';

const EXPECTED_TEXT = "expected \\ after `a', `c' or `i'";
const ONE_ADDRESS = 'command only uses one address';
const GNU_VERSION = '4.9';

function isOneOf(byte: i32, letters: string): bool {
  return letters.includes(String.fromCharCode(byte));
}

export class Parser {
  private readonly commands: Command[] = [];
  private input: Cursor = new Cursor('', null, 0);
  private expressionCount: i32 = 0;
  private isFirstPiece: bool = true;
  private readonly openBlocks: Command[] = [];
  private readonly blockPlaces: string[] = [];
  private readonly labels: Map<string, i32> = new Map<string, i32>();
  /** For each file, the first command to write it and the first to read lines from it. */
  private readonly writers: Command[] = [];
  private readonly readers: Command[] = [];
  /** An a, i or c whose text goes on in the next piece. */
  private unfinished: Command | null = null;

  constructor(private readonly settings: Settings) {}

  parse(text: string, fileName: string | null): void {
    if (fileName === null) this.expressionCount++;
    const input = new Cursor(text, fileName, this.expressionCount);
    this.input = input;
    if (this.isFirstPiece && (text == '#n' || text.startsWith('#n\n'))) this.settings.isQuiet = true;
    this.isFirstPiece = false;
    const unfinished = this.unfinished;
    if (unfinished !== null) this.readText(unfinished);
    while (true) {
      while (input.peek() == SEMICOLON || isSpace(input.peek())) input.next();
      if (input.peek() == END) return;
      const command = new Command();
      this.readAddresses(command);
      this.readVerb(command);
      if (this.readArguments(command)) this.commands.push(command);
    }
  }

  finish(): Command[] {
    if (this.blockPlaces.length > 0) die(this.blockPlaces.pop() + ": unmatched `{'");
    const unfinished = this.unfinished;
    if (unfinished !== null && this.settings.isPosix) this.input.fail('incomplete command');
    for (let index = this.commands.length - 1; index >= 0; index--) {
      const command = this.commands[index];
      command.resetRange();
      if (!isOneOf(command.verb, 'btT')) continue;
      const label = command.text;
      if (label != '' && !this.labels.has(label))
        die("can't find label for jump to `" + label + "'", IO_FAILURE);
      command.target = label == '' ? this.commands.length : this.labels.get(label);
    }
    return this.commands;
  }

  private readAddresses(command: Command): void {
    const input = this.input;
    const from = this.readAddress();
    command.from = from;
    if (from === null) return;
    if (from.kind >= AddressKind.Following) input.fail('invalid usage of +N or ~N as first address');
    if (input.takePastBlanks(Char.Comma)) {
      command.to = this.readAddress();
      if (command.to === null) this.failAtNext("unexpected `,'");
    }
    if (from.kind != AddressKind.Line || from.line != 0) return;
    const to = command.to;
    const allowsZero = to !== null ? to.kind == AddressKind.Match : input.peekPastBlanks() == Verb.Read;
    if (!allowsZero || this.settings.isPosix) this.failAtNext('invalid usage of line address 0');
  }

  private failAtNext(message: string): void {
    this.input.peekPastBlanks();
    this.input.next();
    this.input.fail(message);
  }

  private readAddress(): Address | null {
    const input = this.input;
    const isGnu = !this.settings.isPosix;
    const first = input.peekPastBlanks();
    if (first == Char.Slash || first == Char.Backslash) return this.readRegexAddress();
    if (input.take(code('$'))) return new Address(AddressKind.Last);
    const address = new Address(AddressKind.Line);
    if (isDigit(first)) {
      address.line = input.number();
      if (isGnu && input.takePastBlanks(code('~'))) address.step = input.number();
      if (address.step > 0) address.kind = AddressKind.Every;
    } else if (isGnu && (input.take(Char.Plus) || input.take(code('~')))) {
      address.step = input.number();
      address.kind =
        first == Char.Plus || address.step == 0 ? AddressKind.Following : AddressKind.UpToMultiple;
    } else return null;
    return address;
  }

  private readRegexAddress(): Address {
    const input = this.input;
    input.take(Char.Backslash);
    const source = input.delimited(input.delimiter(), true, 'unterminated address regex');
    let flags = 0;
    while (!this.settings.isPosix) {
      if (input.takePastBlanks(code('I'))) flags |= Syntax.IgnoreCase;
      else if (input.take(code('M'))) flags |= Syntax.Multiline;
      else break;
    }
    const address = new Address(AddressKind.Match);
    address.regex = this.compile(source, flags);
    return address;
  }

  private compile(source: string, flags: i32): Regex | null {
    const settings = this.settings;
    if (source == '') {
      if (flags != 0) this.input.fail('cannot specify modifiers on empty regexp');
      return null;
    }
    flags |= Syntax.Strict | (settings.isExtended ? Syntax.Extended : Syntax.Basic);
    if (settings.isPosix) flags |= Syntax.PosixOnly;
    if (settings.delimiter == 0) flags |= Syntax.NulLines;
    const regex = compileRegex(this.input.convertEscapes(source, Use.Regex), flags);
    if (regex.error == BARE_CLASS) die(BARE_CLASS, IO_FAILURE);
    if (regex.error != '') this.input.fail(regex.error);
    return regex;
  }

  private readVerb(command: Command): void {
    const input = this.input;
    command.isNegated = input.takePastBlanks(code('!'));
    if (input.takePastBlanks(code('!'))) input.fail("multiple `!'s");
    const verb = input.next();
    command.verb = verb;
    if (verb == END) input.fail('missing command');
    const isGnuOnly = this.settings.isPosix && isOneOf(verb, 'eFQRTvWz');
    if (isGnuOnly || !isOneOf(verb, '{}#:=abcdDeFgGhHilnNpPqQrRstTvwWxyz')) {
      input.fail('unknown command: `' + String.fromCharCode(verb) + "'");
    }
    if (command.to !== null && isOneOf(verb, this.settings.isPosix ? 'qail=r' : 'qQ'))
      input.fail(ONE_ADDRESS);
    if (isOneOf(verb, 'erRwW')) this.refuseInSandbox();
    if (verb == Verb.BlockEnd && this.openBlocks.length == 0) input.fail("unexpected `}'");
    if (command.from === null) return;
    if (verb == Verb.Comment) input.fail("comments don't accept any addresses");
    if (verb == Verb.Label) input.fail(": doesn't want any addresses");
    if (verb == Verb.BlockEnd) input.fail("`}' doesn't want any addresses");
  }

  private refuseInSandbox(): void {
    if (this.settings.isSandboxed) this.input.fail('e/r/w commands disabled in sandbox mode');
  }

  /** False for a command that does nothing when the script runs. */
  private readArguments(command: Command): bool {
    const input = this.input;
    const verb = command.verb;
    if (isOneOf(verb, '#:v}')) {
      this.readMarker(verb);
      return false;
    }
    if (verb == Verb.Block) {
      this.openBlocks.push(command);
      this.blockPlaces.push(input.place(0));
    } else if (isOneOf(verb, 'aic')) this.startText(command);
    else if (isOneOf(verb, 'btT')) command.text = input.label();
    else if (verb == Verb.Execute) command.text = input.convertEscapes(input.restOfLine(), Use.Plain);
    else if (verb == Verb.Read) command.text = this.readFileName();
    else if (verb == Verb.ReadLine) this.openLines(command);
    else if (isOneOf(verb, 'wW')) this.openSink(command);
    else if (verb == Verb.Substitute) this.readSubstitution(command);
    else {
      if (verb == Verb.Translate) command.translation = this.readTranslation();
      const takesNumber = isOneOf(verb, 'lqQ') && !this.settings.isPosix;
      if (takesNumber && isDigit(input.peekPastBlanks())) command.number = input.number();
      input.endCommand();
    }
    return true;
  }

  private readMarker(verb: Verb): void {
    const input = this.input;
    if (verb == Verb.Comment) input.restOfLine();
    else if (verb == Verb.Version) {
      if (input.label() > GNU_VERSION) input.fail('expected newer version of sed');
    } else if (verb == Verb.Label) {
      const label = input.label();
      if (label == '') input.fail('":" lacks a label');
      this.labels.set(label, this.commands.length);
    } else {
      input.endCommand();
      this.blockPlaces.pop();
      const block = this.openBlocks.pop();
      block.target = this.commands.length;
    }
  }

  private startText(command: Command): void {
    const input = this.input;
    if (input.peekPastBlanks() == END) input.fail(EXPECTED_TEXT);
    if (input.take(Char.Backslash)) {
      if (input.peek() == END) {
        this.unfinished = command;
        return;
      }
      input.take(Char.Newline);
    } else if (this.settings.isPosix) this.failAtNext(EXPECTED_TEXT);
    this.readText(command);
  }

  private readText(command: Command): void {
    const input = this.input;
    const text = new ByteBuffer();
    this.unfinished = null;
    for (let byte = input.next(); byte != END && byte != Char.Newline; byte = input.next()) {
      if (byte == Char.Backslash && input.peek() == END) this.unfinished = command;
      else text.byte(byte);
      if (byte == Char.Backslash && input.peek() != END) text.byte(input.next());
    }
    command.text += input.convertEscapes(text.toString(), Use.Plain) + '\n';
  }

  private readFileName(): string {
    const name = this.input.restOfLine();
    if (name == '') this.failAtNext('missing filename in r/R/w/W commands');
    return name;
  }

  /** Reads the command's file name, and gives the first command in `users` with that name. */
  private firstUser(command: Command, users: Command[]): Command {
    command.text = this.readFileName();
    for (let index = 0; index < users.length; index++)
      if (users[index].text == command.text) return users[index];
    users.push(command);
    return command;
  }

  private openLines(command: Command): void {
    command.lines = this.firstUser(command, this.readers).lines;
    if (command.lines === null) command.lines = new LineFile(command.text, this.settings.delimiter);
  }

  private openSink(command: Command): void {
    command.sink = this.firstUser(command, this.writers).sink;
    if (command.sink !== null) return;
    const name = command.text;
    const fd = name == '/dev/stdout' ? 1 : name == '/dev/stderr' ? 2 : open(name, Open.Overwrite);
    if (fd < 0) die(withReason("couldn't open file " + name), IO_FAILURE);
    command.sink = new Sink(
      fd == 1 ? stdout : new Output(fd, "couldn't flush " + name),
      this.settings.delimiter,
    );
  }

  private readSubstitution(command: Command): void {
    const input = this.input;
    const delimiter = input.delimiter();
    const source = input.delimited(delimiter, true, "unterminated `s' command");
    const replacement = input.delimited(delimiter, false, "unterminated `s' command");
    const template = new Template(input.convertEscapes(replacement, Use.Replacement), !this.settings.isPosix);
    const substitution = new Substitution(template);
    command.substitution = substitution;
    const regex = this.compile(source, this.readFlags(command, substitution));
    substitution.regex = regex;
    if (regex !== null && template.highestGroup > regex.groupCount && !this.settings.isPosix) {
      input.fail(invalidReference(template.highestGroup));
    }
  }

  /** Returns those flags that belong to the regex. */
  private readFlags(command: Command, substitution: Substitution): i32 {
    const input = this.input;
    let flags = 0;
    while (!input.takePastBlanks(SEMICOLON) && !input.seesEndOfCommand()) {
      if (isDigit(input.peek())) {
        if (substitution.occurrence != 0) this.failAtNext("multiple number options to `s' command");
        substitution.occurrence = input.number();
        if (substitution.occurrence == 0) input.fail("number option to `s' command may not be zero");
        continue;
      }
      const flag = input.next();
      if (flag == Char.Return && input.peek() == Char.Newline) break;
      if (!isOneOf(flag, this.settings.isPosix ? 'gpw' : 'gpwiImMe')) input.fail("unknown option to `s'");
      if (isOneOf(flag, 'we')) this.refuseInSandbox();
      if (isOneOf(flag, 'iI')) flags |= Syntax.IgnoreCase;
      else if (isOneOf(flag, 'mM')) flags |= Syntax.Multiline;
      else if (flag == code('w')) this.openSink(command);
      else if (flag == code('e')) {
        substitution.evaluates = true;
        substitution.printsFirst = substitution.prints;
        substitution.prints = false;
      } else if (flag == code('g')) {
        if (substitution.isGlobal) input.fail("multiple `g' options to `s' command");
        substitution.isGlobal = true;
      } else {
        if (substitution.prints) input.fail("multiple `p' options to `s' command");
        substitution.prints = true;
      }
    }
    return flags;
  }

  private readTranslation(): Translation {
    const input = this.input;
    const delimiter = input.delimiter();
    const from = input.delimited(delimiter, false, "unterminated `y' command");
    const to = input.delimited(delimiter, false, "unterminated `y' command");
    const fromChars = charsOf(input.convertEscapes(from, Use.Plain));
    const toChars = charsOf(input.convertEscapes(to, Use.Plain));
    if (fromChars.length != toChars.length) input.fail("strings for `y' command are different lengths");
    return new Translation(fromChars, toChars);
  }
}
