import { countByte } from '../../lib/bytes.ts';
import { die, dieOfUsage, withReason } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { args } from '../../lib/process.ts';
import { quote } from '../../lib/quote.ts';
import { CharacterSet } from './tr/character-set.ts';

const HELP = `Usage: tr [OPTION]... SET1 [SET2]
Copy standard input, changing each byte of SET1 to the one at its place in SET2.

  -c, -C, --complement   use the bytes that are not in SET1
  -d, --delete           delete the bytes of SET1
  -s, --squeeze-repeats  print one byte for each run of a byte of the last SET
  -t, --truncate-set1    cut SET1 to the length of SET2, instead of repeating SET2's end

A SET holds bytes, the escapes \\\\ \\a \\b \\f \\n \\r \\t \\v and \\NNN (octal), ranges such as
a-z, [=c=], [c*N] (N copies), [c*] (as many as needed), and the classes [:alnum:]
[:alpha:] [:blank:] [:cntrl:] [:digit:] [:graph:] [:lower:] [:print:] [:punct:]
[:space:] [:upper:] and [:xdigit:].
`;

function checkOperands(sets: string[], deletes: bool, squeezes: bool): void {
  if (sets.length == 0) dieOfUsage('missing operand');
  if (sets.length == 1 && deletes == squeezes) {
    const task = deletes ? 'both deleting and squeezing repeats.' : 'translating.';
    dieOfUsage('missing operand after ' + quote(sets[0]) + '\nTwo strings must be given when ' + task);
  }
  const most = deletes && !squeezes ? 1 : 2;
  if (sets.length <= most) return;
  const reason =
    sets.length == 2 ? '\nOnly one string may be given when deleting without squeezing repeats.' : '';
  dieOfUsage('extra operand ' + quote(sets[most]) + reason);
}

/** Makes `to` as long as `from`, and refuses what cannot be paired up. */
function align(from: CharacterSet, to: CharacterSet, complements: bool, truncates: bool): void {
  const length = from.bytes.length;
  const target = to.bytes;
  if (to.hasEquivalence) die('[=c=] expressions may not appear in string2 when translating');
  if (to.hasOtherClass) {
    die("when translating, the only character classes that may appear in\nstring2 are 'upper' and 'lower'");
  }
  to.fillTo(length);
  for (let index = 0; index < to.caseClasses.length && !complements; index++) {
    const position = to.caseClasses[index];
    if (position <= length && !from.caseClasses.includes(position))
      die('misaligned [:upper:] and/or [:lower:] construct');
  }
  if (target.length < length && !truncates) {
    if (target.length == 0) die('when not truncating set1, string2 must be non-empty');
    if (to.endsInClass) {
      die(
        'when translating with string1 longer than string2,\nthe latter string must not end with a character class',
      );
    }
    target.repeat(load<u8>(target.end - 1), length - target.length);
  }
  if (!complements || !from.hasClass) return;
  if (target.length != length || countByte(target.start, target.end, load<u8>(target.start)) != length) {
    die(
      'when translating with complemented character classes,\nstring2 must map all characters in the domain to one',
    );
  }
}

/** A map of bytes. Most only shift one range, such as a-z or a single byte, which vectors can do. */
class Translation {
  private table: ArrayBuffer = new ArrayBuffer(256);
  private first: i32 = 0;
  private count: i32 = 0;
  private shift: i32 = 0;
  private isOneRange: bool = true;

  constructor(from: CharacterSet, to: CharacterSet) {
    const table = changetype<usize>(this.table);
    for (let byte = 0; byte < 256; byte++) store<u8>(table + byte, byte);
    for (let index = 0; index < min(from.bytes.length, to.bytes.length); index++) {
      store<u8>(table + load<u8>(from.bytes.start + index), load<u8>(to.bytes.start + index));
    }
    for (let byte = 0; byte < 256; byte++) {
      const shift = <i32>load<u8>(table + byte) - byte;
      if (shift == 0) continue;
      if (this.count == 0) {
        this.first = byte;
        this.shift = shift;
      }
      if (shift != this.shift || byte != this.first + this.count++) this.isOneRange = false;
    }
  }

  apply(at: usize, end: usize): void {
    const first = i8x16.splat(<i8>this.first);
    const count = i8x16.splat(<i8>this.count);
    const shift = i8x16.splat(<i8>this.shift);
    for (const isOneRange = this.isOneRange; isOneRange && at + 16 <= end; at += 16) {
      const bytes = v128.load(at);
      v128.store(at, i8x16.add(bytes, v128.and(shift, i8x16.lt_u(i8x16.sub(bytes, first), count))));
    }
    for (const table = changetype<usize>(this.table); at < end; at++)
      store<u8>(at, load<u8>(table + load<u8>(at)));
  }
}

/** This and `squeeze` work in place, without branches, and return the new end. */
function remove(start: usize, end: usize, flags: usize): usize {
  let kept = start;
  for (let at = start; at < end; at++) {
    const byte = load<u8>(at);
    store<u8>(kept, byte);
    kept += 1 - <usize>load<u8>(flags + byte);
  }
  return kept;
}

let lastByte = -1;

function squeeze(start: usize, end: usize, flags: usize): usize {
  let kept = start;
  let previous = lastByte;
  for (let at = start; at < end; at++) {
    const byte = <i32>load<u8>(at);
    store<u8>(kept, byte);
    kept += 1 - ((<usize>load<u8>(flags + byte)) & usize(byte == previous));
    previous = byte;
  }
  lastByte = previous;
  return kept;
}

export function main(): i32 {
  const options = parseOptions(HELP, args, true);
  const deletes = options.has('-d');
  const sets = options.operands;
  checkOperands(sets, deletes, options.has('-s'));
  const from = new CharacterSet(sets[0]);
  const to = sets.length > 1 ? new CharacterSet(sets[1]) : from;
  const translates = sets.length > 1 && !deletes;
  if (from.fillers > 0) die('the [c*] repeat construct may not appear in string1');
  if (to.fillers > 1) die('only one [c*] repeat construct may appear in string2');
  if (to.fillers > 0 && !translates) die('the [c*] construct may appear in string2 only when translating');
  if (options.has('-c')) from.complement();
  if (translates) align(from, to, options.has('-c'), options.has('-t'));

  const translation = translates ? new Translation(from, to) : null;
  const deleted = deletes ? from.membership() : 0;
  const squeezed = options.has('-s') ? to.membership() : 0;
  const input = new Input(0);
  while (input.nextChunk()) {
    let end = input.end;
    if (translation !== null) translation.apply(input.start, end);
    if (deleted != 0) end = remove(input.start, end, deleted);
    if (squeezed != 0) end = squeeze(input.start, end, squeezed);
    stdout.send(input.start, <i32>(end - input.start));
  }
  if (!input.close()) die(withReason('read error'));
  return 0;
}
