import { Char, isBlank } from '../../lib/ascii.ts';
import { toText } from '../../lib/bytes.ts';
import { die, fail, warn } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { quoteIfNeeded } from '../../lib/quote.ts';
import { compareTexts, sortBy } from '../../lib/sorting.ts';
import { closeOrDie, openOnlyOperand } from './shared/files.ts';

const HELP = `Usage: tsort [FILE]
Read pairs of words, and list all the words so that the first of each pair comes before the second.
No FILE, or -, means standard input.
`;

class Item {
  /** How many of the items that must come before it are not yet printed. */
  waitsFor: i32 = 0;
  isPrinted: bool = false;
  readonly successors: Item[] = [];

  constructor(readonly name: string) {}
}

/** One mention of an item. */
class Token {
  constructor(public item: Item) {}
}

function readTokens(input: Input): Token[] {
  const tokens: Token[] = [];
  while (input.nextLine()) {
    for (let at = input.start; at < input.end; at++) {
      const start = at;
      while (at < input.end && !isBlank(load<u8>(at))) at++;
      if (at > start) tokens.push(new Token(new Item(toText(start, <i32>(at - start)))));
    }
  }
  closeOrDie(input);
  return tokens;
}

/** The items in the order of their names, linked as the pairs say. */
function linkItems(tokens: Token[]): Item[] {
  const sorted = sortBy<Token>(tokens.slice(0), (a: Token, b: Token): i32 =>
    compareTexts(a.item.name, b.item.name),
  );
  const items: Item[] = [];
  for (let index = 0; index < sorted.length; index++) {
    const token = sorted[index];
    if (index > 0 && sorted[index - 1].item.name == token.item.name) token.item = sorted[index - 1].item;
    else items.push(token.item);
  }
  // Later pairs go first, as in GNU's, where the order is otherwise free.
  for (let index = tokens.length - 2; index >= 0; index -= 2) {
    const after = tokens[index + 1].item;
    if (tokens[index].item === after) continue;
    tokens[index].item.successors.push(after);
    after.waitsFor++;
  }
  return items;
}

/** Prints all that no loop holds back, and returns how many that is. */
function printFree(items: Item[]): i32 {
  const queue: Item[] = [];
  for (let index = 0; index < items.length; index++) {
    if (items[index].waitsFor == 0 && !items[index].isPrinted) queue.push(items[index]);
  }
  for (let head = 0; head < queue.length; head++) {
    const item = queue[head];
    item.isPrinted = true;
    stdout.text(item.name);
    stdout.byte(Char.Newline);
    for (let index = 0; index < item.successors.length; index++) {
      if (--item.successors[index].waitsFor == 0) queue.push(item.successors[index]);
    }
  }
  return queue.length;
}

/** Walks against the arrows until it meets its own trail, names that loop, and cuts it. */
function breakLoop(items: Item[]): void {
  let index = 0;
  while (items[index].waitsFor == 0) index++;
  const trail = [items[index]];
  while (true) {
    pace();
    index = (index + 1) % items.length;
    const item = items[index];
    const latest = trail[trail.length - 1];
    const edge = item.waitsFor > 0 ? item.successors.indexOf(latest) : -1;
    if (edge < 0) continue;
    // As in GNU's, meeting the very first item again does not count.
    const met = trail.indexOf(item, 1);
    if (met < 0) {
      trail.push(item);
      continue;
    }
    item.successors.splice(edge, 1);
    latest.waitsFor--;
    while (trail.length > met) warn(trail.pop().name);
    return;
  }
}

export function main(): i32 {
  const input = openOnlyOperand(parseOptions(HELP));
  const subject = quoteIfNeeded(input.name);
  const tokens = readTokens(input);
  if (tokens.length % 2 != 0) die(subject + ': input contains an odd number of tokens');
  const items = linkItems(tokens);
  for (let printed = printFree(items); printed < items.length; printed += printFree(items)) {
    fail(subject + ': input contains a loop:');
    breakLoop(items);
  }
  return 0;
}
