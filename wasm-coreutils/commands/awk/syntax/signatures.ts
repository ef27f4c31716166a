// The built-in functions' names and parameters.

import { isUpper } from '../../../lib/ascii.ts';
import { byteAt } from '../../../lib/bytes.ts';
import { words } from '../base/words.ts';

export enum Builtin {
  Length,
  Substr,
  Index,
  Split,
  Patsplit,
  Sub,
  Gsub,
  Gensub,
  Match,
  Sprintf,
  Tolower,
  Toupper,
  Strtonum,
  Typeof,
  Isarray,
  Strftime,
  Mktime,
  Systime,
  Sin,
  Cos,
  Atan2,
  Exp,
  Log,
  Sqrt,
  Int,
  Rand,
  Srand,
  And,
  Or,
  Xor,
  Lshift,
  Rshift,
  Compl,
  // These may wait, for a stream, a process or a function of the program's.
  Asort,
  Asorti,
  Close,
  Fflush,
  System,
}

/**
 * In the order of Builtin. A letter for each parameter, in lower case if it is optional: V is a value,
 * R a regular expression, A may be an array, and P is a place to change. `*` stands for more values.
 */
const SIGNATURES: string[] = words(
  'length a substr VVv index VV split VAra patsplit VAra sub RVp gsub RVp gensub RVVv match VRa sprintf V* ' +
    'tolower V toupper V strtonum V typeof A isarray A strftime vvv mktime Vv systime  sin V cos V atan2 VV exp V ' +
    'log V sqrt V int V rand  srand v and VV* or VV* xor VV* lshift VV rshift VV compl V asort Aav asorti Aav ' +
    'close Vv fflush v system V',
);

/** -1 if there is none of that name. */
export function findBuiltin(name: string): i32 {
  for (let i = 0; i < SIGNATURES.length; i += 2) if (SIGNATURES[i] == name) return i / 2;
  return -1;
}

export function builtinName(builtin: Builtin): string {
  return SIGNATURES[builtin * 2];
}

/** The letter of a parameter, in lower case. */
export function parameterKind(builtin: Builtin, index: i32): i32 {
  return byteAt(SIGNATURES[builtin * 2 + 1], index) | 0x20;
}

export function takesArguments(builtin: Builtin, count: i32): bool {
  const letters = SIGNATURES[builtin * 2 + 1];
  return !isUpper(byteAt(letters, count)) && (count <= letters.length || letters.endsWith('*'));
}
