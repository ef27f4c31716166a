// C's strftime in the C locale, with GNU's flags and widths.
import { zoneAt } from './time-zone.ts';

const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const DAY_MS = 86_400_000;
const SHORTHANDS = new Map(
  Object.entries({
    c: '%a %b %e %H:%M:%S %Y',
    D: '%m/%d/%y',
    F: '%Y-%m-%d',
    h: '%b',
    r: '%I:%M:%S %p',
    R: '%H:%M',
    T: '%H:%M:%S',
    x: '%m/%d/%y',
    X: '%H:%M:%S',
  }),
);

/** Text, or a number with its usual width and padding. */
type Field = string | readonly [value: number, width: number, padding?: string];

/** From 0. */
function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - new Date(0).setUTCFullYear(date.getUTCFullYear())) / DAY_MS);
}

function fieldsAt(seconds: number, tz: string | undefined): Map<string, Field> {
  const { offset, abbreviation } = zoneAt(tz, seconds);
  const date = new Date((seconds + offset) * 1000);
  const [year, hour, weekday] = [date.getUTCFullYear(), date.getUTCHours(), date.getUTCDay()];
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(date.getTime() + (3 - sinceMonday) * DAY_MS);
  const offsetMinutes = Math.floor(Math.abs(offset) / 60);
  const offsetDigits = String(Math.floor(offsetMinutes / 60) * 100 + (offsetMinutes % 60)).padStart(4, '0');
  return new Map(
    Object.entries<Field>({
      a: DAYS[weekday].slice(0, 3),
      A: DAYS[weekday],
      b: MONTHS[date.getUTCMonth()].slice(0, 3),
      B: MONTHS[date.getUTCMonth()],
      C: [Math.floor(year / 100), 2],
      d: [date.getUTCDate(), 2],
      e: [date.getUTCDate(), 2, ' '],
      g: [thursday.getUTCFullYear() % 100, 2],
      G: [thursday.getUTCFullYear(), 1],
      H: [hour, 2],
      I: [hour % 12 || 12, 2],
      j: [dayOfYear(date) + 1, 3],
      k: [hour, 2, ' '],
      l: [hour % 12 || 12, 2, ' '],
      m: [date.getUTCMonth() + 1, 2],
      M: [date.getUTCMinutes(), 2],
      n: '\n',
      p: hour < 12 ? 'AM' : 'PM',
      P: hour < 12 ? 'am' : 'pm',
      s: [seconds, 1],
      S: [date.getUTCSeconds(), 2],
      t: '\t',
      u: [weekday || 7, 1],
      U: [Math.floor((dayOfYear(date) + 7 - weekday) / 7), 2],
      V: [Math.floor(dayOfYear(thursday) / 7) + 1, 2],
      w: [weekday, 1],
      W: [Math.floor((dayOfYear(date) + 7 - sinceMonday) / 7), 2],
      y: [year % 100, 2],
      Y: [year, 1],
      z: (offset < 0 ? '-' : '+') + offsetDigits,
      Z: abbreviation,
      '%': '%',
    }),
  );
}

/** `tz` is the value of TZ. A time that no Date can hold is taken as the epoch. */
export function strftime(format: string, seconds: number, tz?: string): string {
  const fields = fieldsAt(Math.abs(seconds) < 8.6e12 ? seconds : 0, tz);
  const expand = (text: string): string =>
    text.replace(/%([-_0^#]*)(\d{0,4})[EO]?([^])/g, (whole, flags: string, width: string, letter: string) => {
      const shorthand = SHORTHANDS.get(letter);
      const field = shorthand ? expand(shorthand) : fields.get(letter);
      if (field === undefined) return whole;
      const padding = flags.includes('0') ? '0' : /[-_]/.test(flags) ? ' ' : undefined;
      if (typeof field !== 'string') {
        const usualWidth = flags.includes('-') ? 0 : field[1];
        return String(field[0]).padStart(Math.max(Number(width), usualWidth), padding ?? field[2] ?? '0');
      }
      const lowers = flags.includes('#') && 'pZ'.includes(letter);
      const cased = lowers ? field.toLowerCase() : /[#^]/.test(flags) ? field.toUpperCase() : field;
      return cased.padStart(Number(width), padding);
    });
  return expand(format);
}
