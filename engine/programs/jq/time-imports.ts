// The calendar functions that jq's module imports, in the process's time zone and not the host's.
import { zoneAt } from '../../text/time-zone.ts';
import { encodeText } from '../../text/utf8.ts';
import type { Imports, Machine } from './machine.ts';
import { strptime } from './strptime.ts';

/** The 32-bit fields of `struct tm`, in order. */
const FIELDS = [
  'second',
  'minute',
  'hour',
  'day',
  'month',
  'year',
  'weekday',
  'dayOfYear',
  'isSummer',
  'offset',
  'zone',
] as const;
type Field = (typeof FIELDS)[number];
const YEAR_BASE = 1900;
const DAY_MS = 86_400_000;
/** The room that the C library gives a zone's name. */
const LONGEST_ZONE_NAME = 16;

type TimeImports = Pick<Imports, 'gmtime' | 'localtime' | 'mktime' | 'timegm' | 'tzset' | 'strptime'>;

export function timeImports(machine: Machine, tz: string | undefined): TimeImports {
  const get = (tm: number, field: Field): number =>
    machine.view.getInt32(tm + 4 * FIELDS.indexOf(field), true) + (field === 'year' ? YEAR_BASE : 0);
  const set = (tm: number, values: Partial<Record<Field, number>>): void => {
    for (const [index, field] of FIELDS.entries()) {
      const value = values[field];
      if (value !== undefined)
        machine.view.setInt32(tm + 4 * index, value - (field === 'year' ? YEAR_BASE : 0), true);
    }
  };

  /** The C library's two buffers for a zone's name, which it shows us when it calls `tzset`. */
  let nameBuffers: number[] = [];
  const setZoneName = (tm: number, name: string): void => {
    for (const buffer of nameBuffers) machine.setText(buffer, name.slice(0, LONGEST_ZONE_NAME));
    set(tm, { zone: nameBuffers.at(0) });
  };

  const setUniversal = (seconds: number, tm: number): void => {
    const date = new Date(seconds * 1000);
    const year = date.getUTCFullYear();
    set(tm, {
      second: date.getUTCSeconds(),
      minute: date.getUTCMinutes(),
      hour: date.getUTCHours(),
      day: date.getUTCDate(),
      month: date.getUTCMonth(),
      year,
      weekday: date.getUTCDay(),
      dayOfYear: Math.floor((date.getTime() - new Date(0).setUTCFullYear(year)) / DAY_MS),
    });
    setZoneName(tm, 'UTC');
  };
  const setLocal = (seconds: number, tm: number): void => {
    const { offset, isSummer, abbreviation } = zoneAt(tz, seconds);
    setUniversal(seconds + offset, tm);
    set(tm, { offset, isSummer: Number(isSummer) });
    setZoneName(tm, abbreviation);
  };
  const getUniversal = (tm: number): number => {
    const midnight = new Date(0).setUTCFullYear(get(tm, 'year'), get(tm, 'month'), get(tm, 'day')) / 1000;
    return midnight + 3600 * get(tm, 'hour') + 60 * get(tm, 'minute') + get(tm, 'second');
  };
  /** As mktime does: tidy the fields, and give the moment, or -1 if there is none. */
  const normalise = (seconds: number, tm: number, store: typeof setLocal): bigint => {
    if (Number.isNaN(seconds)) return -1n;
    store(seconds, tm);
    return BigInt(seconds);
  };

  return {
    gmtime: (seconds: bigint, tm: number) => setUniversal(Number(seconds), tm),
    localtime: (seconds: bigint, tm: number) => setLocal(Number(seconds), tm),
    timegm: (tm: number) => normalise(getUniversal(tm), tm, setUniversal),
    mktime(tm: number) {
      const wall = getUniversal(tm);
      return normalise(wall - zoneAt(tz, wall - zoneAt(tz, wall).offset).offset, tm, setLocal);
    },
    tzset(_west: number, _hasSummer: number, ...buffers: number[]) {
      nameBuffers = buffers;
    },
    strptime(input: number, format: number, tm: number) {
      const text = machine.text(input);
      const parsed = strptime(text, machine.text(format));
      if (!parsed) return 0;
      set(tm, parsed.time);
      return input + encodeText(text).length - encodeText(parsed.rest).length;
    },
  };
}
