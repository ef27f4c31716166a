// Time zones as `TZ` names them: IANA names through the host's Intl, and POSIX's rule strings.

export interface ZoneTime {
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly isSummer: boolean;
  readonly abbreviation: string;
}

type Zone = (seconds: number) => ZoneTime;

const HOUR = 3600;
const DAY = 24 * HOUR;
/** What a Date can hold. */
const LAST_SECOND = 8.6e12;
const MOST_CACHED = 64;

const NAME = '([A-Za-z]{3,}|<[A-Za-z0-9+-]{3,}>)';
const CLOCK = '([+-]?\\d{1,3}(?::\\d\\d?){0,2})';
const CHANGE = `,(J?\\d+|M\\d+\\.\\d\\.\\d)(?:/${CLOCK})?`;
const POSIX_ZONE = new RegExp(`^${NAME}${CLOCK}(?:${NAME}${CLOCK}?(?:${CHANGE}${CHANGE})?)?$`);

/** Intl knows an abbreviation only in the locales that use it. */
const ENGLISH_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'en-HK'];
/** The zone database's abbreviations that no English locale has; `+` stands for its numeric form. */
const ABBREVIATIONS: readonly (readonly [RegExp, string])[] = [
  [/^(Asia\/Tokyo|Japan)$/, 'JST'],
  [/^Asia\/(Seoul|Pyongyang)$/, 'KST'],
  [/^Asia\/(Shanghai|Taipei|Macau)$/, 'CST'],
  [/^Asia\/Manila$/, 'PST'],
  [/^Asia\/Jakarta$/, 'WIB'],
  [/^Asia\/Karachi$/, 'PKT'],
  [/^Asia\/Jerusalem$/, 'IST IDT'],
  [/^Europe\/(Moscow|Simferopol)$/, 'MSK MSD'],
  [/^Asia\/(Dubai|Muscat|Singapore|Kuala_Lumpur|Kathmandu|Dhaka|Bangkok|Colombo|Thimphu)$/, '+'],
];

const zones = new Map<string, Zone>();

function clockSeconds(text: string): number {
  const [hours, minutes = 0, seconds = 0] = text.replace(/^[+-]/, '').split(':').map(Number);
  return (text.startsWith('-') ? -1 : 1) * (hours * HOUR + minutes * 60 + seconds);
}

function yearOf(seconds: number): number {
  return new Date(seconds * 1000).getUTCFullYear();
}

function midnight(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day) / 1000;
}

/** The day of `Mmonth.week.weekday`, `Jn` (which never counts a leap day) or `n`. */
function dayOfRule(rule: string, year: number): number {
  if (rule.startsWith('J')) {
    const day = Number(rule.slice(1));
    return day < 60 ? midnight(year, 0, day) : midnight(year, 2, day - 59);
  }
  if (!rule.startsWith('M')) return midnight(year, 0, Number(rule) + 1);
  const [month, week, weekday] = rule.slice(1).split('.').map(Number);
  const first = midnight(year, month - 1, 1);
  const day = first + (((weekday - new Date(first * 1000).getUTCDay() + 7) % 7) + 7 * (week - 1)) * DAY;
  return day < midnight(year, month, 1) ? day : day - 7 * DAY;
}

function posixZone(match: RegExpExecArray): Zone {
  const [
    ,
    name,
    west,
    summerName,
    summerWest,
    start = 'M3.2.0',
    startAt = '2',
    end = 'M11.1.0',
    endAt = '2',
  ] = match;
  const bare = (text: string): string => text.replace(/[<>]/g, '');
  const winter = { offset: 0 - clockSeconds(west), isSummer: false, abbreviation: bare(name) };
  if (!summerName) return () => winter;
  const offset = summerWest ? 0 - clockSeconds(summerWest) : winter.offset + HOUR;
  const summer = { offset, isSummer: true, abbreviation: bare(summerName) };
  return (seconds) => {
    const year = yearOf(seconds + winter.offset);
    const from = dayOfRule(start, year) + clockSeconds(startAt) - winter.offset;
    const to = dayOfRule(end, year) + clockSeconds(endAt) - summer.offset;
    const isSummer = from < to ? seconds >= from && seconds < to : seconds >= from || seconds < to;
    return isSummer ? summer : winter;
  };
}

function numericAbbreviation(offset: number): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  const digits = String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
  return (offset < 0 ? '-' : '+') + (minutes % 60 === 0 ? digits.slice(0, 2) : digits);
}

function zoneName(format: Intl.DateTimeFormat, seconds: number): string {
  return format.formatToParts(seconds * 1000).find((part) => part.type === 'timeZoneName')?.value ?? '';
}

/** Throws a RangeError for a name that the host does not know. */
function ianaZone(timeZone: string): Zone {
  const offsets = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const offsetAt = (seconds: number): number => clockSeconds(zoneName(offsets, seconds).slice(3) || '0');
  const abbreviations = new Map<string, string>();

  const abbreviate = (seconds: number, offset: number, isSummer: boolean): string => {
    const known = ABBREVIATIONS.find(([pattern]) => pattern.test(timeZone))?.[1].split(' ');
    if (known) return known[0] === '+' ? numericAbbreviation(offset) : (known[Number(isSummer)] ?? known[0]);
    for (const locale of ENGLISH_LOCALES) {
      const name = zoneName(new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: 'short' }), seconds);
      if (/^[A-Z]+$/.test(name)) return name;
    }
    return numericAbbreviation(offset);
  };

  return (seconds) => {
    const offset = offsetAt(seconds);
    const year = yearOf(seconds);
    const isSummer = offset > Math.min(offsetAt(midnight(year, 0, 1)), offsetAt(midnight(year, 6, 1)));
    const key = `${offset} ${isSummer}`;
    const abbreviation = abbreviations.get(key) ?? abbreviate(seconds, offset, isSummer);
    abbreviations.set(key, abbreviation);
    return { offset, isSummer, abbreviation };
  };
}

function parseZone(name: string): Zone {
  const rule = POSIX_ZONE.exec(name);
  if (rule) return posixZone(rule);
  // As in glibc, an unknown zone is UTC under the letters that it starts with.
  const utc = {
    offset: 0,
    isSummer: false,
    abbreviation: name ? (/^[A-Za-z]{3,}/.exec(name)?.[0] ?? '') : 'UTC',
  };
  if (name === 'UTC' || name === 'GMT' || !/^[A-Za-z]/.test(name)) return () => utc;
  try {
    return ianaZone(name);
  } catch {
    return () => utc;
  }
}

/** Local time's offset and name at `seconds` since the epoch. `tz` is the value of TZ; unset means UTC. */
export function zoneAt(tz: string | undefined, seconds: number): ZoneTime {
  const name = (tz ?? '').replace(/^:?(\/usr\/share\/zoneinfo\/)?/, '');
  let zone = zones.get(name);
  if (!zone) {
    if (zones.size >= MOST_CACHED) zones.clear();
    zone = parseZone(name);
    zones.set(name, zone);
  }
  return zone(Math.max(-LAST_SECOND, Math.min(LAST_SECOND, seconds || 0)));
}
