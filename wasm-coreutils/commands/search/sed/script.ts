// What a parsed script is made of.

import { Regex } from '../../../lib/regex/regex.ts';
import { LineFile, Sink } from './streams.ts';
import { Template } from './template.ts';
import { Translation } from './translation.ts';

export const UNREADABLE_INPUT = 2;
export const IO_FAILURE = 4;

export class Settings {
  isQuiet: bool = false;
  isExtended: bool = false;
  /** --posix: no extensions. */
  isPosix: bool = false;
  /** POSIX's behaviour wherever GNU's contradicts it. */
  isPosixlyCorrect: bool = false;
  isSandboxed: bool = false;
  isUnbuffered: bool = false;
  isSeparate: bool = false;
  isInPlace: bool = false;
  followsLinks: bool = false;
  backupSuffix: string = '';
  delimiter: i32 = 0;
  lineLength: i64 = 0;
}

export enum AddressKind {
  Line,
  /** FIRST~STEP */
  Every,
  Last,
  Match,
  /** +STEP */
  Following,
  /** ~STEP */
  UpToMultiple,
}

export class Address {
  line: i64 = 0;
  step: i64 = 0;
  /** Null for the empty regex, which stands for the one last used. */
  regex: Regex | null = null;

  constructor(public kind: AddressKind) {}
}

export enum RangeState {
  Waiting,
  Inside,
  Over,
}

export class Substitution {
  regex: Regex | null = null;
  isGlobal: bool = false;
  /** Which match is the first to be replaced; 0 until a flag says. */
  occurrence: i64 = 0;
  prints: bool = false;
  evaluates: bool = false;
  /** `pe` prints the command, where `ep` prints its output. */
  printsFirst: bool = false;

  constructor(readonly template: Template) {}
}

/** The commands, by their letters. */
export enum Verb {
  Block = 0x7b,
  BlockEnd = 0x7d,
  Comment = 0x23,
  Label = 0x3a,
  LineNumber = 0x3d,
  Append = 0x61,
  Branch = 0x62,
  Change = 0x63,
  Delete = 0x64,
  DeleteFirst = 0x44,
  Execute = 0x65,
  FileName = 0x46,
  Get = 0x67,
  GetAppending = 0x47,
  Hold = 0x68,
  HoldAppending = 0x48,
  Insert = 0x69,
  List = 0x6c,
  Next = 0x6e,
  NextAppending = 0x4e,
  Print = 0x70,
  PrintFirst = 0x50,
  Quit = 0x71,
  QuitSilently = 0x51,
  Read = 0x72,
  ReadLine = 0x52,
  Substitute = 0x73,
  BranchIfReplaced = 0x74,
  BranchUnlessReplaced = 0x54,
  Version = 0x76,
  Write = 0x77,
  WriteFirst = 0x57,
  Exchange = 0x78,
  Translate = 0x79,
  Zap = 0x7a,
}

export class Command {
  verb: Verb = Verb.Comment;
  from: Address | null = null;
  to: Address | null = null;
  isNegated: bool = false;
  range: RangeState = RangeState.Waiting;
  /** The text of a, i and c, with its newline; a label; a file's name; a shell command. */
  text: string = '';
  /** The status of q and Q, or the width of l; -1 if none is given. */
  number: i64 = -1;
  /** Where a branch goes, or where a block ends. */
  target: i32 = 0;
  sink: Sink | null = null;
  lines: LineFile | null = null;
  substitution: Substitution | null = null;
  translation: Translation | null = null;

  /** A range from line 0 is open before the first line, so that line can close it. */
  resetRange(): void {
    const from = this.from;
    const startsOpen = from !== null && from.kind == AddressKind.Line && from.line == 0;
    this.range = startsOpen ? RangeState.Inside : RangeState.Waiting;
  }
}
