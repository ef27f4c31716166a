// Random programs, run here and on gawk, and random text in the place of a program.
import fc from 'fast-check';
import { expect, test, type TestContext } from 'vitest';
import { expectAgreement, glued, joined, oneOf, ourOutcomes, quote } from '../../../testing/differential.ts';

const setUp = String.raw`printf '%s\n' 'ab 12 3.5' ' 0x1A  1e2	é,b:c' '' 'b,,a:10 9 +4 .5 abab' '' '' '007 Ab -0' > text`;

const compare = (context: TestContext, programs: fc.Arbitrary<string>, runs: number) =>
  expectAgreement(context, {
    commands: glued('awk ', programs.map(quote), ' text'),
    runs,
    setUp,
    needs: ['gawk'],
  });

const number = oneOf('0 1 2 3 10 0.5 2.25 1e3 0.1 011 1234.56789 1e-5');
const string = oneOf('"" "a" "ab" "10" "9" "é" "3x" "b,a" "1e1" "Ab"');
const regex = oneOf('/a/ /b*/ /[0-9]+/ /^./ /a|ab/ /(a)(b)?/ /.$/ /[,:]/ "b+" ","');
const replacement = oneOf(String.raw`"" "x" "[&]" "\\&" "\\\\&" "\\1-"`);
const place = oneOf('x y $1 $2 $5 $0 a[1] a["k"] a[x] a[1,2]');
/** gawk 5.2 mishandles an element that was never set, so only those that are set at the start are read. */
const variable = oneOf('x y $1 $2 $5 $0 a[1] a["k"] a[1,2]');
const START = 'BEGIN { a[1] = 0; a["k"] = ""; a[1,2] = "b" } ';
/** gawk's empty matches fall inside characters. */
const solidRegex = regex.filter((text) => text !== '/b*/');

/** In gawk, a substitution that fails still adds its field to a shorter record. */
const substituted = oneOf('x y $0 a[1] a["k"] a[x] a[1,2]');

const { value, statement } = fc.letrec<{ value: string; statement: string }>((tie) => {
  const inner = tie('value');
  const simple = fc.oneof(number, string, variable, oneOf('NF NR $NF length() RSTART RLENGTH'));
  const call = (name: string, ...args: fc.Arbitrary<string>[]) =>
    fc.tuple(...args).map((all) => `${name}(${all.join(', ')})`);
  const compound = fc.oneof(
    glued('(', inner, oneOf(' + , - , * , , < , <= , == , != , > , && , || ', ','), inner, ')'),
    glued(
      '(',
      simple,
      oneOf(' + , * , ', ','),
      simple,
      oneOf(' - , < , && , % 7 + , / 4 * ', ','),
      simple,
      ')',
    ),
    glued('(', oneOf('- + !'), inner, ')'),
    glued('(', inner, ' ? ', inner, ' : ', inner, ')'),
    glued('(', inner, oneOf(' ~ , !~ ', ','), regex, ')'),
    glued('(', inner, ' in a)'),
    glued(oneOf('length int toupper tolower'), '(', inner, ')'),
    call('substr', inner, simple, simple),
    call('index', inner, string),
    call('match', inner, regex),
    // gawk 5.2 gives freed memory when gensub finds nothing in a number.
    call('gensub', solidRegex, replacement, oneOf('"g" 1 2'), glued(inner, ' ""')),
    call('split', inner, fc.constant('b'), regex),
    call('f', inner, inner),
  );
  const block = joined(tie('statement'), 2, '; ');
  return {
    value: fc.oneof({ maxDepth: 3 }, simple, compound, compound),
    statement: fc.oneof(
      { maxDepth: 2 },
      glued('print ', joined(inner, 3, ', ')),
      glued(place, oneOf(' = , += , *= ', ','), inner),
      glued(place, oneOf('++ --')),
      glued(
        'print ',
        fc.oneof(
          call('sub', solidRegex, replacement, substituted),
          call('gsub', solidRegex, replacement, substituted),
        ),
      ),
      oneOf(
        'NF = 2;NF++;OFS = "-";FS = ",";CONVFMT = "%.2f";OFMT = "%.1e";delete a[x + 2];next;getline;getline y',
        ';',
      ),
      glued('if (', inner, ') {', block, '} else {', block, '}'),
      glued('for (i = 0; i++ < 2; ) {', block, '}'),
    ),
  };
});

test('expressions and statements give what gawk gives', (context) => {
  const ending =
    '; print; print NF, x, y } END { for (k in a) print k, a[k] } function f(p, q) { return p < q ? p q : q }';
  return compare(
    context,
    glued(START, fc.oneof(fc.constant(''), value), ' { ', joined(statement, 4, '; '), ending),
    120,
  );
});

test('records and fields are cut as gawk cuts them', (context) => {
  const records = glued('RS = ', oneOf(String.raw`"\n" "" "a" "\n+" "[,:]" "ab|b" "é"`));
  const fields = fc.oneof(
    glued('FS = ', oneOf(String.raw`" "_""_","_"\t"_"[ ]"_" +"_"a*"_"|"_"b|,"_"^a"_"\n"`, '_')),
    glued('FPAT = ', oneOf('"[a-z]+" "[^,]*" "[0-9]"')),
    glued('FIELDWIDTHS = ', oneOf('"2 3","1 2:2 *","20 1"', ',')),
  );
  const show = ' } { printf "%d<%s>", NF, RT; for (i = 1; i <= NF; i++) printf "[%s]", $i; print "" }';
  return compare(context, glued('BEGIN { ', records, '; ', fields, show), 40);
});

test('printf formats as gawk does', (context) => {
  const flags = oneOf('___-_0_+_ _#_-0_+0', '_');
  // A precision has no meaning for %c.
  const ending = fc.oneof(
    { weight: 10, arbitrary: glued(oneOf('  .1 .4 .17'), oneOf('d i o x X u s e f g G')) },
    { weight: 1, arbitrary: fc.constant('c') },
  );
  const conversion = glued('%', flags, oneOf('  1 8'), ending);
  const argument = fc.oneof(oneOf('1 2.5 65 233 -7 1e15 1e30 -0.001 0.1 123456.789 "é1" "12ab"'));
  const print = glued('printf "', conversion, '|\\n", ', argument);
  return compare(context, glued('BEGIN { ', joined(print, 3, '; '), ' }'), 60);
});

test('arrays come out in the order that gawk gives', (context) => {
  const fill = glued(
    'for (i = 0; i < ',
    oneOf('3 20 38 39 100 500'),
    '; i++) a[',
    oneOf('i -i-1 "k"i i*37%101-50 i/4 i"é"'),
    '] = i * 7 % 5',
  );
  const order = oneOf('    @ind_num_desc @ind_str_asc @val_num_asc @val_str_desc @val_type_asc');
  const list = glued('; PROCINFO["sorted_in"] = "', order, '"; for (k in a) printf "%s ", k }');
  return compare(context, glued('BEGIN { ', joined(fill, 2, '; '), list), 30);
});

test('any program text gives a result or a message', async () => {
  const token = oneOf(
    String.raw`{ } { } ( ) ( ) [ ] ; , $ / " \ @ = += ++ - ! ^ ? : < ~ && 1 0 -1 1e9 x a a[1] f f( NF FS RS ARGV PROCINFO "%*d" /a/ BEGIN END ENDFILE function if else in print printf getline delete return next nextfile exit break switch case length split( sub( substr( asort( match( é`,
  );
  const damaged = fc
    .tuple(joined(statement, 3, '; '), token, fc.nat(), fc.nat(3))
    .map(([text, extra, at, cut]) => {
      const place = at % text.length;
      // Without their loops, so that damage cannot make them endless.
      return `{ ${text.slice(0, place)} ${extra} ${text.slice(place + cut)} }`.replaceAll('for', 'if');
    });
  const programs = fc.oneof(joined(token, 12, ' '), glued('{ ', joined(token, 6, ' '), ' }'), damaged);
  const harmless = programs.filter((text) => !/\|[^|]/.test(text.replaceAll('||', '')));
  const outcomes = await ourOutcomes({
    commands: glued('awk -- ', harmless.map(quote), ' text < text'),
    runs: 300,
    setUp,
  });
  const isClean = ({ line, output }: { line: string; output: string }) =>
    !output.includes('internal error') &&
    (/status 0$|awk: .*status [12]$/s.test(output) || line.includes('exit'));
  expect(outcomes.filter((outcome) => !isClean(outcome))).toEqual([]);
});
