// The small modules: rand, math, file, fmt, date and time.
import { Errno } from '../../../fs/errno.ts';
import type { OpenOptions } from '../../../fs/files.ts';
import { readFile, writeFile } from '../../../kernel/io.ts';
import { FOR_APPENDING, FOR_WRITING } from '../../../kernel/open.ts';
import { Float } from '../../../runtime/values.ts';
import { strftime } from '../../../text/strftime.ts';
import { decodeText } from '../../../text/utf8.ts';
import { ArgumentError, type Builtin } from '../machine/functions.ts';
import type { Machine } from '../machine/machine.ts';
import { ioError, resolve } from '../machine/system.ts';
import { checkedInt } from '../values/operators.ts';
import { spacedText } from '../values/text.ts';
import { Sequence, Table } from '../values/values.ts';
import { asInt, asList, asNumber, asPath, asString, gives, moduleOf, waits } from './define.ts';

function randomBelow(limit: number): number {
  return Math.floor(Math.random() * limit);
}

export const RAND = moduleOf([
  gives('int(low, high)', 'An int from low up to, but not including, high.', ([first, second]) => {
    const [low, high] = [asInt(first), asInt(second)];
    if (low >= high) throw new ArgumentError(`needs low < high, but is given ${low} and ${high}`);
    return low + randomBelow(high - low);
  }),
  gives('choose(list)', 'One item, at random.', ([value]) => {
    const list = asList(value);
    if (list.length === 0) throw new ArgumentError('needs a list that is not empty');
    return list.at(randomBelow(list.length));
  }),
  gives('shuffle(list)', 'The items in random order.', ([list]) => {
    const { items } = asList(list);
    for (let last = items.length - 1; last > 0; last--) {
      const other = randomBelow(last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return new Sequence(items);
  }),
]);

/** The host's `**` may be off by one in the last digits. */
function intPower(base: number, exponent: number): number {
  const estimate = checkedInt(Math.round(base ** exponent));
  return Math.abs(base) <= 1 ? estimate : checkedInt(Number(BigInt(base) ** BigInt(exponent)));
}

const ONE_ARGUMENT = {
  log10: 'The logarithm to base 10.',
  log2: 'The logarithm to base 2.',
  sqrt: 'The square root.',
  cbrt: 'The cube root.',
  sin: 'The sine of an angle in radians.',
  cos: 'The cosine of an angle in radians.',
  tan: 'The tangent of an angle in radians.',
  asin: 'The angle with this sine.',
  acos: 'The angle with this cosine.',
  atan: 'The angle with this tangent.',
};

export const MATH = moduleOf(
  [
    gives(
      'pow(base, exponent)',
      'An int for an int and a positive int, otherwise a float.',
      ([base, exponent]) =>
        typeof base === 'number' && typeof exponent === 'number' && exponent > 0
          ? intPower(base, exponent)
          : new Float(asNumber(base) ** asNumber(exponent)),
    ),
    gives(
      'log(base, x)',
      'The logarithm of x to that base.',
      ([base, x]) => new Float(Math.log(asNumber(x)) / Math.log(asNumber(base))),
    ),
    ...(Object.keys(ONE_ARGUMENT) as (keyof typeof ONE_ARGUMENT)[]).map((name) =>
      gives(`${name}(x)`, ONE_ARGUMENT[name], ([x]) => new Float(Math[name](asNumber(x)))),
    ),
  ],
  { E: new Float(Math.E), PI: new Float(Math.PI), TAU: new Float(2 * Math.PI) },
);

function writer(name: string, help: string, options: OpenOptions): Builtin {
  return waits(`${name}(path, text)`, help, function* ([path, text], machine) {
    const failure = yield* writeFile(
      machine.process,
      resolve(machine, asPath(path)),
      asString(text),
      options,
    );
    if (failure) throw ioError('write', asPath(path), failure);
    return null;
  });
}

export const FILE = moduleOf([
  waits('read(path)', 'The text of a file.', function* ([path], machine) {
    const bytes = yield* readFile(machine.process, resolve(machine, asPath(path)));
    if (bytes instanceof Errno) throw ioError('read', asPath(path), bytes);
    return decodeText(bytes);
  }),
  writer('write', 'Makes the text all that the file holds.', FOR_WRITING),
  writer('append', 'Adds the text at the end of the file.', FOR_APPENDING),
]);

const COLOURS = ['red', 'green', 'yellow', 'blue', 'magenta', 'cyan'];

function style(name: string, code: string): Builtin {
  const help = 'The text of the values, between the terminal codes for this style.';
  return gives(
    `${name}(values…)`,
    help,
    (values, { limits }) => `\x1b[${code}m${spacedText(values, limits)}\x1b[m\x1b[0m`,
  );
}

export const FMT = moduleOf(
  [
    ...[...COLOURS, 'white'].map((name, index) => style(name, `${31 + index};1`)),
    ...Object.entries({
      gray: '30;1',
      grey: '30;1',
      black: '30',
      bold: '1',
      underline: '4',
      invert: '7',
    }).map(([name, code]) => style(name, code)),
  ],
  { dark: moduleOf(COLOURS.map((name, index) => style(name, `${31 + index}`))) },
);

/** Each member's strftime format. All but `str` are ints. */
export const DATE_FORMATS = { day: '%d', weekday: '%w', month: '%m', year: '%Y', str: '%m/%d/%y' };
export const TIME_FORMATS = { hour: '%H', minute: '%M', second: '%S', str: '%I:%M %p' };

export function clockTable(formats: Readonly<Record<string, string>>, { process }: Machine): Table {
  const now = Math.floor(Date.now() / 1000);
  return new Table(
    Object.entries(formats).map(([name, format]) => {
      const text = strftime(format, now, process.env.get('TZ'));
      return [name, name === 'str' ? text.replace(/^0(?=\d:)/, '') : Number(text)];
    }),
  );
}
