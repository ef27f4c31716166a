// A compiled program, and the names in it.

import { words } from '../base/words.ts';
import { Instruction } from './instructions.ts';

/** The globals that awk defines. Those up to IGNORECASE take effect when they are assigned. */
export enum Special {
  NF,
  FS,
  FIELDWIDTHS,
  FPAT,
  RS,
  OFS,
  CONVFMT,
  IGNORECASE,
  ORS,
  OFMT,
  SUBSEP,
  NR,
  FNR,
  FILENAME,
  RT,
  RSTART,
  RLENGTH,
  ERRNO,
  ARGC,
  ARGIND,
  ARGV,
  ENVIRON,
  PROCINFO,
}

const SPECIAL_NAMES =
  'NF FS FIELDWIDTHS FPAT RS OFS CONVFMT IGNORECASE ORS OFMT SUBSEP NR FNR FILENAME RT RSTART RLENGTH ERRNO ARGC ARGIND ARGV ENVIRON PROCINFO';

export class UserFunction {
  address: i32 = 0;

  constructor(
    readonly name: string,
    readonly parameterCount: i32,
  ) {}
}

/** The kinds of rule. */
export enum Section {
  Begin,
  Main,
  End,
  BeginFile,
  EndFile,
}

export const SECTION_NAMES: string[] = ['BEGIN', '', 'END', 'BEGINFILE', 'ENDFILE'];

export class Program {
  readonly code: Instruction[] = [];
  readonly globals: string[] = words(SPECIAL_NAMES);
  readonly functions: UserFunction[] = [];
  /** Where each Section starts. */
  readonly sections: i32[] = [];
  /** The address of a Halt, to which a function returns when the driver has called it. */
  haltAddress: i32 = 0;
  /** A program of BEGIN rules alone does not. */
  readsInput: bool = false;
  hasBeginFile: bool = false;

  /** The index of a global, which is added if it is new. */
  global(name: string): i32 {
    const index = this.globals.indexOf(name);
    return index >= 0 ? index : this.globals.push(name) - 1;
  }

  /** -1 if there is none of that name. */
  findFunction(name: string): i32 {
    let index = this.functions.length - 1;
    while (index >= 0 && this.functions[index].name != name) index--;
    return index;
  }
}

export const program: Program = new Program();
