// The functions of numbers, bits and time.

import { Char, isDigit, isSpace } from '../../../lib/ascii.ts';
import { decimal } from '../../../lib/bytes.ts';
import { NANOSECONDS_PER_SECOND, now } from '../../../lib/clock.ts';
import { daysFromCivil, SECONDS_PER_DAY } from '../../../lib/time/calendar.ts';
import { formatTime } from '../../../lib/time/strftime.ts';
import { localTime, MAX_YEAR, secondsFromLocal, UTC } from '../../../lib/time/zone.ts';
import { warning } from '../base/messages.ts';
import { Special } from '../compiler/program.ts';
import { DEFAULT_TIME_FORMAT } from '../runtime/specials.ts';
import { slot } from '../runtime/state.ts';
import { Builtin } from '../syntax/signatures.ts';
import { Cell, Kind } from '../values/cell.ts';
import { EMPTY, Text } from '../values/text.ts';
import { Arguments } from './arguments.ts';
import { random, seedRandom } from './random.ts';

/** The bits that a double holds exactly. */
const EXACT_BITS: u64 = 0x1f_ffff_ffff_ffff;

function systime(): i64 {
  return now() / NANOSECONDS_PER_SECOND;
}

/** The element of ENVIRON or PROCINFO, which the program may have changed. */
function setting(array: Special, name: string, fallback: string): string {
  const entry = slot(array).table.find(new Cell().setString(Text.of(name)));
  return entry && entry.kind != Kind.Array ? entry.toString() : fallback;
}

function zoneFor(args: Arguments, flag: i32): string {
  return args.count > flag && args.at(flag).isTrue() ? UTC : setting(Special.ENVIRON, 'TZ', UTC);
}

export function strftime(args: Arguments): Text {
  const format =
    args.count > 0 ? args.at(0).toString() : setting(Special.PROCINFO, 'strftime', DEFAULT_TIME_FORMAT);
  const time = localTime(args.count > 1 ? <i64>args.number(1) : systime(), zoneFor(args, 2));
  if (args.count > 2 && args.at(2).isTrue()) time.zoneName = 'GMT';
  return abs(time.year) > MAX_YEAR ? EMPTY : Text.of(formatTime(format, time));
}

/** From "YYYY MM DD HH MM SS [DST]". */
function mktime(args: Arguments): i64 {
  const text = args.text(0);
  const parts: i64[] = [];
  for (let at = 0; ;) {
    while (isSpace(text.at(at))) at++;
    const sign = text.at(at);
    if (sign == Char.Minus || sign == Char.Plus) at++;
    if (!isDigit(text.at(at))) break;
    let value: i64 = 0;
    while (isDigit(text.at(at))) value = min(value * 10 + text.at(at++) - Char.Zero, i32.MAX_VALUE);
    parts.push(sign == Char.Minus ? -value : value);
  }
  if (parts.length < 6) return -1;
  const local =
    daysFromCivil(parts[0], parts[1], parts[2]) * SECONDS_PER_DAY +
    parts[3] * 3600 +
    parts[4] * 60 +
    parts[5];
  return secondsFromLocal(local, zoneFor(args, 1), parts.length > 6 ? <i32>min(parts[6], 1) : -1);
}

function bits(args: Arguments, index: i32): u64 {
  if (args.number(index) < 0) {
    args.refuse(
      'argument ' + decimal(index + 1) + ' negative value ' + args.at(index).toString() + ' is not allowed',
    );
  }
  return <u64>args.number(index);
}

function operateOnBits(args: Arguments): f64 {
  const builtin = args.builtin;
  let result = builtin == Builtin.Compl ? ~bits(args, 0) : bits(args, 0);
  for (let i = 1; i < args.count; i++) {
    const operand = bits(args, i);
    if (builtin == Builtin.And) result &= operand;
    else if (builtin == Builtin.Or) result |= operand;
    else if (builtin == Builtin.Xor) result ^= operand;
    else result = builtin == Builtin.Lshift ? result << operand : result >> operand;
  }
  // Of a result too wide for a double, the lowest bits that are set are the ones kept.
  return <f64>(result & (EXACT_BITS << ctz(result)));
}

/** The NaN that x86 makes of an invalid operation has its sign set, and gawk prints that. */
function checkDomain(args: Arguments, result: f64): f64 {
  if (!(args.number(0) < 0)) return result;
  warning(args.about('received negative argument ' + args.at(0).toString()));
  return copysign<f64>(NaN, -1);
}

export function callNumeric(args: Arguments): f64 {
  const x = args.count > 0 ? args.number(0) : 0;
  switch (args.builtin) {
    case Builtin.Int:
      return trunc(x);
    case Builtin.Sqrt:
      return checkDomain(args, sqrt(x));
    case Builtin.Log:
      return checkDomain(args, Math.log(x));
    case Builtin.Exp:
      return Math.exp(x);
    case Builtin.Sin:
      return Math.sin(x);
    case Builtin.Cos:
      return Math.cos(x);
    case Builtin.Atan2:
      return Math.atan2(x, args.number(1));
    case Builtin.Rand:
      return random();
    case Builtin.Srand:
      return <f64>seedRandom(args.count > 0 ? <i64>x : systime());
    case Builtin.Systime:
      return <f64>systime();
    case Builtin.Mktime:
      return <f64>mktime(args);
    default:
      return operateOnBits(args);
  }
}
