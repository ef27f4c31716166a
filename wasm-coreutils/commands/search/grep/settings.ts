import { Palette } from './palette.ts';

/** What is printed for each file. */
export enum Report {
  Lines,
  Count,
  NameIfAny,
  NameIfNone,
  Nothing,
}

export enum Binary {
  Announce,
  AsText,
  NeverMatches,
}

export enum Directories {
  Read,
  Recurse,
  Skip,
}

/** Which lines are selected, and how they are shown. */
export class Settings {
  report: Report = Report.Lines;
  binary: Binary = Binary.Announce;
  invert: bool = false;
  maxCount: i64 = i64.MAX_VALUE;
  delimiter: i32 = 0;
  before: i32 = 0;
  after: i32 = 0;
  /** The line between runs of context, if there is one. */
  separator: string | null = null;
  onlyMatching: bool = false;
  lineNumbers: bool = false;
  byteOffsets: bool = false;
  initialTab: bool = false;
  nulAfterName: bool = false;
  palette: Palette = new Palette();
}
