// Local time. The engine knows the zones' rules; a zone is named as `TZ` names it.

import { addressOf, findByte, toText } from '../bytes.ts';
import { NANOSECONDS_PER_SECOND } from '../clock.ts';
import { getenv } from '../process.ts';
import { zone_at } from '../tidepool.ts';
import { DateTime, floorDivide, SECONDS_PER_DAY } from './calendar.ts';

/** C's `struct tm` holds no later year. */
export const MAX_YEAR: i64 = 2147485547;
export const UTC = 'UTC0';

const ANSWER_SIZE = 24;
const ANSWER = memory.data(ANSWER_SIZE);

export function localZone(): string {
  const zone = getenv('TZ');
  return zone !== null ? zone : UTC;
}

/** Seconds east of UTC. Leaves the rest of what the engine says in ANSWER. */
function offsetAt(seconds: i64, zone: string): i32 {
  zone_at(addressOf(zone), zone.length, <f64>seconds, ANSWER);
  return load<i32>(ANSWER);
}

function wasSummerTime(): i32 {
  return load<i32>(ANSWER, 4);
}

/** C's localtime. */
export function localTime(seconds: i64, zone: string = localZone()): DateTime {
  const time = new DateTime(seconds, offsetAt(seconds, zone));
  const name = ANSWER + 8;
  time.isSummerTime = wasSummerTime() == 1;
  time.zoneName = toText(name, <i32>(findByte(name, ANSWER + ANSWER_SIZE, 0) - name));
  return time;
}

/** The local time of nanoseconds since the epoch, which is how files and the clock give it. */
export function localTimeOfNanoseconds(nanoseconds: i64, zone: string = localZone()): DateTime {
  const seconds = floorDivide(nanoseconds, NANOSECONDS_PER_SECOND);
  const time = localTime(seconds, zone);
  time.nanoseconds = <i32>(nanoseconds - seconds * NANOSECONDS_PER_SECOND);
  return time;
}

/**
 * C's mktime: when the zone's clocks show `local`, which is counted as if they were on UTC. A time that the
 * clocks skip is moved forward. `summerTime` is 1 or 0 to insist on summer or standard time, or -1.
 */
export function secondsFromLocal(local: i64, zone: string = localZone(), summerTime: i32 = -1): i64 {
  const guess = local - offsetAt(local, zone);
  const better = local - offsetAt(guess, zone);
  const seconds = max(better, local - offsetAt(better, zone));
  if (summerTime < 0 || summerTime == wasSummerTime()) return seconds;
  for (let months = 0; months <= 12; months = months > 0 ? -months : 1 - months) {
    const offset = offsetAt(seconds + SECONDS_PER_DAY * 30 * months, zone);
    if (summerTime == wasSummerTime()) return local - offset;
  }
  return seconds + (summerTime == 1 ? -3600 : 3600);
}
