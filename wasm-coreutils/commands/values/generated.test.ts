// Random command lines, run here and on the real tools.
import fc from 'fast-check';
import { test } from 'vitest';
import { expectAgreement, glued, joined, oneOf, quote } from '../../../testing/differential.ts';

const digits = (maxLength: number) => joined(oneOf('0 0 1 2 3 4 5 5 6 7 8 9 9'), maxLength);
const integer = (min: number, max: number) => fc.integer({ min, max }).map(String);
const fraction = glued(digits(9), '.', digits(24));
const flags = oneOf('___-_0_+_ _#_-0_+0', '_');

test('printf converts as GNU printf does', (context) => {
  const conversion = glued(
    '%',
    flags,
    oneOf('  1 12'),
    oneOf('  . .1 .4 .30'),
    oneOf('d i o x X u c s e E f g G a ld b q'),
  );
  const text = oneOf(String.raw`   \t \101 \x4g \u00e9 \q \\ %%`);
  const argument = fc.oneof(
    glued(oneOf('  -'), fc.oneof(digits(21), fraction, glued(fraction, 'e', integer(-330, 330)))),
    oneOf(String.raw` 0 0x1f 0x1.8p3 'A inf -nan 2.5 0.15 1e5000 12ab a\0101\c it's`),
  );
  const commands = glued(
    'env printf ',
    glued(text, conversion, '|').map(quote),
    ' ',
    joined(argument.map(quote), 3, ' '),
  );
  return expectAgreement(context, { commands, runs: 100 });
});

test('date reads and writes dates as GNU date does', (context) => {
  const day = oneOf(
    '2024-03-10,2023-11-05,29 Feb 2024,Jan 31 2021,12/31/99,17-jun-1992,20200105,2021-02-29,1969-12-31',
    ',',
  );
  const time = oneOf(
    ',,02:30,01:30:15.25,12am,11:59 p.m.,10:00 UTC,23:00 -0330,08:00 EST,9:15 +05:30,24:00',
    ',',
  );
  const shift = fc.oneof(
    oneOf(',tomorrow,last month,next fortnight,friday,now', ','),
    glued(
      oneOf(' + -'),
      integer(0, 400),
      ' ',
      oneOf('years month weeks days hour min secs'),
      oneOf(',, ago', ','),
    ),
  );
  const letters = [...'aAbBcCdDeFgGhHIjklmMNpPqrRsSTuUVwWxXyYzZ', ':z', '::z', ':::z'];
  const directive = glued('%', oneOf('   - _ 0 ^ # +'), oneOf('   1 6 12'), fc.constantFrom(...letters));
  const zone = oneOf('UTC America/New_York Europe/Paris Asia/Kolkata EST5EDT,M3.2.0,M11.1.0');
  const expression = glued(day, ' ', time, ' ', shift).map(quote);
  const commands = glued('TZ=', zone, ' date -d ', expression, " '+%F %T ", joined(directive, 3, '|'), "'");
  return expectAgreement(context, { commands, runs: 80 });
});

test('test decides as GNU test does', (context) => {
  const word = oneOf('! ( ) -a -o = != -eq -lt -n -z -f -d -nt a  1 -2 / /none').map(quote);
  return expectAgreement(context, { commands: glued('env test ', joined(word, 7, ' ')), runs: 60 });
});

test('bc calculates as GNU bc does', (context) => {
  const number = fc.oneof(digits(2), digits(40), fraction);
  const { sum } = fc.letrec<{ sum: string }>((tie) => ({
    sum: fc.oneof(
      { maxDepth: 3 },
      number,
      glued('(', tie('sum'), oneOf(' + , - , * , / , % , < , * -', ','), tie('sum'), ')'),
      glued('(', number, ')^', integer(-3, 9)),
      glued(oneOf('sqrt length scale'), '(', tie('sum'), ')'),
      glued(oneOf('s( c( a( l( e( e(- j(2,'), digits(1), '.', digits(5), ')'),
    ),
  }));
  const settings = glued('scale=', oneOf('0 2 5 20 50'), '; obase=', oneOf('10 10 10 2 16 1000'), '; ');
  const commands = glued('echo ', glued(settings, sum).map(quote), ' | bc -l');
  return expectAgreement(context, { commands, runs: 60, needs: ['bc'] });
});

test('factor finds the factors that GNU factor finds', (context) =>
  expectAgreement(context, { commands: glued('factor ', joined(digits(19), 4, ' ')), runs: 15 }));

test('numfmt converts as GNU numfmt does', (context) => {
  const option = oneOf(
    '--to=si --to=iec --to=iec-i --from=si --from=auto --from=iec-i --round=nearest --round=down --padding=9 --padding=-9 --suffix=B --format=%.2f --format=%08f --to-unit=1024 --from-unit=Ki --invalid=warn --field=2',
  );
  const number = glued(oneOf('  -'), digits(10), oneOf('   .5 .25 .125'), oneOf('     K Mi x'));
  return expectAgreement(context, {
    commands: glued('numfmt ', joined(option, 3, ' '), ' -- ', joined(number, 2, ' ').map(quote)),
    runs: 60,
  });
});

test('cal draws the calendars that ncal draws', (context) => {
  const year = fc.oneof(integer(2, 9997), integer(1751, 1753));
  const period = fc.oneof(glued(oneOf(' -3 -A4 -B2'), ' ', integer(1, 12), ' ', year), year);
  return expectAgreement(context, {
    commands: glued('cal ', oneOf('  -j'), ' ', period),
    runs: 20,
    needs: ['cal'],
  });
});
