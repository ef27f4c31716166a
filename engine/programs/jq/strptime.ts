// C's strptime in the C locale, which jq's module imports for `strptime` and `fromdate`.

/** What was read, as in `struct tm`: months count from 0. */
export interface ParsedTime {
  year?: number;
  month?: number;
  day?: number;
  hour?: number;
  minute?: number;
  second?: number;
  /** Seconds east of UTC. */
  offset?: number;
}

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'.split(' ');

const SHORTHANDS = new Map([
  ['c', '%a %b %d %H:%M:%S %Y'],
  ['D', '%m/%d/%y'],
  ['x', '%m/%d/%y'],
  ['F', '%Y-%m-%d'],
  ['r', '%I:%M:%S %p'],
  ['R', '%H:%M'],
  ['T', '%H:%M:%S'],
  ['X', '%H:%M:%S'],
  ['e', '%d'],
  ['k', '%H'],
  ['l', '%I'],
  ['B', '%b'],
  ['h', '%b'],
  ['A', '%a'],
  ['P', '%p'],
  ['n', ' '],
  ['t', ' '],
]);

/** The least and the greatest value of each number. */
const RANGES = new Map([
  ['Y', [0, 9999]],
  ['G', [0, 9999]],
  ['C', [0, 99]],
  ['y', [0, 99]],
  ['g', [0, 99]],
  ['m', [1, 12]],
  ['d', [1, 31]],
  ['j', [1, 366]],
  ['H', [0, 23]],
  ['I', [1, 12]],
  ['M', [0, 59]],
  ['S', [0, 61]],
  ['u', [1, 7]],
  ['w', [0, 6]],
  ['U', [0, 53]],
  ['V', [0, 53]],
  ['W', [0, 53]],
]);

/** The value of one conversion at the start of `text`, and the length that it took. */
function readField(letter: string, text: string): readonly [number, number] | undefined {
  const range = RANGES.get(letter);
  if (range) {
    const [digits] = new RegExp(`^\\s*\\d{1,${String(range[1]).length}}`).exec(text) ?? [];
    return digits && Number(digits) >= range[0] && Number(digits) <= range[1]
      ? [Number(digits), digits.length]
      : undefined;
  }
  if (letter === 'a' || letter === 'b' || letter === 'p') {
    const names = { a: WEEKDAYS, b: MONTHS, p: ['am', 'pm'] }[letter];
    const lower = text.toLowerCase();
    const index = names.findIndex((name) => lower.startsWith(name.slice(0, 3)));
    return index < 0 ? undefined : [index, lower.startsWith(names[index]) ? names[index].length : 3];
  }
  if (letter === 'z') {
    const [all, sign, hours = 0, minutes = 0] = /^\s*(?:Z|([+-])(\d\d):?(\d\d)?)/.exec(text) ?? [];
    return all ? [(sign === '-' ? -60 : 60) * (60 * Number(hours) + Number(minutes)), all.length] : undefined;
  }
  if (letter === 'Z') return [0, /^\s*\S*/.exec(text)?.[0].length ?? 0];
  const [seconds] = (letter === 's' && /^\d+/.exec(text)) || [];
  return seconds ? [Number(seconds), seconds.length] : undefined;
}

function assemble(fields: ReadonlyMap<string, number>): ParsedTime {
  const [short, century, twelveHour, month, dayOfYear, epoch] = Array.from('yCImjs', (letter) =>
    fields.get(letter),
  );
  const time: ParsedTime = {
    year: fields.get('Y'),
    month: month === undefined ? fields.get('b') : month - 1,
    day: fields.get('d'),
    hour: twelveHour === undefined ? fields.get('H') : (twelveHour % 12) + 12 * (fields.get('p') ?? 0),
    minute: fields.get('M'),
    second: fields.get('S'),
    offset: fields.get('z'),
  };
  if (short !== undefined) time.year = short + 100 * (century ?? (short < 69 ? 20 : 19));
  if (epoch === undefined && dayOfYear === undefined) return time;
  const date = new Date(epoch === undefined ? Date.UTC(time.year ?? 1900, 0, dayOfYear) : epoch * 1000);
  const day = { year: date.getUTCFullYear(), month: date.getUTCMonth(), day: date.getUTCDate() };
  if (epoch === undefined) return { ...time, ...day };
  return { ...day, hour: date.getUTCHours(), minute: date.getUTCMinutes(), second: date.getUTCSeconds() };
}

/** The time that `text` starts with and the text after it, or undefined if it does not fit the format. */
export function strptime(text: string, format: string): { time: ParsedTime; rest: string } | undefined {
  const expanded = format.replace(
    /%[-_0^#]?[EO]?(.)/gs,
    (_, letter: string) => SHORTHANDS.get(letter) ?? `%${letter}`,
  );
  const fields = new Map<string, number>();
  let rest = text;
  for (const [piece, letter] of expanded.matchAll(/%(.)|./gs)) {
    if (letter && letter !== '%') {
      const field = readField(letter, rest);
      if (!field) return undefined;
      fields.set(letter, field[0]);
      rest = rest.slice(field[1]);
    } else if (/\s/.test(piece)) {
      rest = rest.trimStart();
    } else {
      if (rest[0] !== piece[0]) return undefined;
      rest = rest.slice(1);
    }
  }
  return { time: assemble(fields), rest };
}
