import { decimal } from '../../lib/bytes.ts';
import { die } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { readNameList } from '../../lib/name-list.ts';
import { chooseValue, Options, parseOptions } from '../../lib/options.ts';
import { printError } from '../../lib/output.ts';
import { args, setFailureStatus } from '../../lib/process.ts';
import { quote, quoteIfNeeded, quoteName } from '../../lib/quote.ts';
import { BAD_SUFFIX, NOT_A_NUMBER, parseSize } from '../../lib/sizes.ts';
import { random_get } from '../../lib/wasi_snapshot_preview1.ts';
import { hashBytes, setSalt } from './sort/encoding.ts';
import { KeyedLine, moderniseKeys, Ordering } from './sort/ordering.ts';
import { Sorter } from './sort/sorter.ts';
import { closeOrDie, openOrDie, Sink } from './sort/streams.ts';

const HELP = `Usage: sort [OPTION]... [FILE]...
Print the lines of all FILEs in order. No FILE, or -, means standard input.

  -n, --numeric-sort           order by the decimal number at the start
  -g, --general-numeric-sort   order by a floating-point number, such as 1e3
  -h, --human-numeric-sort     order by a size, such as 2K or 1G
  -M, --month-sort             order by the name of a month
  -V, --version-sort           order numbers within the text by value
  -R, --random-sort            shuffle, but keep equal keys together
      --sort=WORD              general-numeric, human-numeric, month, numeric, random or version
      --random-source=FILE     take the shuffle from the bytes of FILE
  -r, --reverse                reverse the order
  -b, --ignore-leading-blanks  skip the blanks at the start of a key
  -d, --dictionary-order       look only at letters, digits and blanks
  -f, --ignore-case            take lower case for upper case
  -i, --ignore-nonprinting     look only at printable characters
  -k, --key=KEY                order by this part of each line; may be repeated
  -t, --field-separator=CHAR   fields are separated by CHAR, not by the start of blanks
  -s, --stable                 leave lines with equal keys in their order
  -u, --unique                 print only the first of the lines with equal keys
  -c, --check[=HOW]            only say whether the input is in order; HOW is
                               diagnose-first (the default) or quiet
  -C                           the same as --check=quiet
  -m, --merge                  merge files that are in order already
  -o, --output=FILE            write to FILE, which may be an input
  -z, --zero-terminated        lines end in NUL, not newline
      --files0-from=F          sort the files named in F, each name ended by a NUL
      --debug                  underline the parts of each line that were compared
  -S, --buffer-size=SIZE       no effect: sorting is done in memory, on one thread
  -T, --temporary-directory=DIR  no effect
      --compress-program=NAME  no effect
      --batch-size=N           no effect
      --parallel=N             no effect

A KEY is START[,END]. Each is FIELD[.CHAR], counted from 1, and then any of the letters
bdfgiMhnRrV, which replace the general options for this key. Without END, it takes the rest.

Differences from GNU:
--debug gives no advice on the options. A --random-source gives another shuffle.
`;

const SALT_BYTES = 16;

function checkSizeOption(options: Options, name: string, suffixes: string): void {
  const text = options.value(name, '2');
  const value = parseSize(text, suffixes);
  if (value == NOT_A_NUMBER) die('invalid ' + name + " argument '" + text + "'");
  if (value == BAD_SUFFIX) die('invalid suffix in ' + name + " argument '" + text + "'");
}

function chooseSalt(options: Options): void {
  if (options.has('--random-source')) {
    const source = openOrDie(options.value('--random-source'), 'open failed');
    if (!source.nextBytes(SALT_BYTES) || source.length < SALT_BYTES)
      die(quote(source.name) + ': end of file');
    setSalt(hashBytes(0, source.start, source.end));
  } else {
    const random = memory.data(8);
    random_get(random, 8);
    setSalt(load<u64>(random));
  }
}

function inputNames(options: Options): string[] {
  if (!options.has('--files0-from')) return options.operands.length > 0 ? options.operands : ['-'];
  const names = readNameList(options);
  const list = options.value('--files0-from');
  if (names.length == 0) die('no input from ' + quoteName(list));
  if (names.includes(''))
    die(quoteIfNeeded(list) + ':' + decimal(names.indexOf('') + 1) + ': invalid zero-length file name');
  return names;
}

function check(options: Options, names: string[], ordering: Ordering): i32 {
  const how = chooseValue(options.value('-c', 'diagnose-first'), '--check', 'quiet,silent diagnose-first');
  const isQuiet = options.has('-C') || how == 0;
  const flag = isQuiet ? '-C' : '-c';
  if (isQuiet && how != 0 && options.has('-c')) die("options '-cC' are incompatible");
  if (names.length > 1) die('extra operand ' + quoteName(names[1]) + ' not allowed with ' + flag);
  if (options.has('-o')) die("options '" + flag + "o' are incompatible");
  const input = openOrDie(names[0], 'open failed');
  const lines = [new KeyedLine(), new KeyedLine()];
  input.delimiter = ordering.delimiter;
  for (let number: i64 = 1; input.nextLine(); number++) {
    const side = (<i32>number) & 1;
    ordering.fill(lines[side], input.start, input.end);
    if (number == 1 || ordering.compare(lines[1 - side], lines[side]) < i32(!ordering.isUnique)) continue;
    const place = input.name + ':' + decimal(number);
    if (!isQuiet)
      printError('sort: ' + place + ': disorder: ' + input.text() + String.fromCharCode(ordering.delimiter));
    return 1;
  }
  closeOrDie(input);
  return 0;
}

function merge(names: string[], ordering: Ordering, sink: Sink, mayOverwriteInput: bool): void {
  const inputs: Input[] = [];
  const heads: KeyedLine[] = [];
  for (let index = 0; index < names.length; index++) {
    const input = openOrDie(names[index], 'cannot read');
    input.delimiter = ordering.delimiter;
    if (mayOverwriteInput && input.nextAll()) input.putBack(input.start);
    const head = new KeyedLine();
    if (!advance(input, head, ordering)) continue;
    inputs.push(input);
    heads.push(head);
  }
  sink.open();
  let written: KeyedLine | null = null;
  while (inputs.length > 0) {
    let least = 0;
    for (let index = 1; index < heads.length; index++) {
      if (ordering.compare(heads[index], heads[least]) < 0) least = index;
    }
    const line = heads[least];
    if (!ordering.isUnique || written === null || ordering.compare(written, line) != 0) {
      sink.write(line.text.start, line.text.length);
      heads[least] = written !== null ? written : new KeyedLine();
      written = line;
    }
    if (advance(inputs[least], heads[least], ordering)) continue;
    inputs.splice(least, 1);
    heads.splice(least, 1);
  }
}

function advance(input: Input, head: KeyedLine, ordering: Ordering): bool {
  const found = input.nextLine();
  if (found) ordering.fill(head, input.start, input.end);
  else closeOrDie(input);
  return found;
}

export function main(): i32 {
  setFailureStatus(2);
  const options = parseOptions(HELP, moderniseKeys(args));
  const ordering = new Ordering(options);
  checkSizeOption(options, '-S', 'bEgGkKmMPtTYZ%');
  checkSizeOption(options, '--batch-size', '');
  checkSizeOption(options, '--parallel', '');
  const outputs = options.values('-o');
  if (outputs.length > 1 && outputs[0] != options.value('-o')) die('multiple output files specified');
  if (ordering.isRandom) chooseSalt(options);
  const names = inputNames(options);
  if (options.has('-c -C')) return check(options, names, ordering);

  const sink = new Sink(ordering, outputs.length > 0 ? outputs[0] : null, options.has('--debug'));
  if (options.has('-m')) {
    merge(names, ordering, sink, outputs.length > 0);
  } else {
    const sorter = new Sorter(ordering, sink);
    for (let index = 0; index < names.length; index++) sorter.read(names[index]);
    sink.open();
    sorter.sortAndWrite();
  }
  sink.close();
  return 0;
}
