// A card is its character in Unicode's Playing Cards block.
import type { Value } from '../../../runtime/values.ts';
import { ArgumentError } from '../machine/functions.ts';
import { quoted } from '../values/text.ts';
import { Sequence, Table, tableOf } from '../values/values.ts';
import { asString, gives, moduleOf } from './define.ts';

const BACK = 0x1f0a0;
const SUITS = Object.entries({ spades: '♠', hearts: '♥', diamonds: '♦', clubs: '♣' });
const RANKS = 'ace two three four five six seven eight nine ten jack queen king'.split(' ');
const JACK = 11;

interface Card {
  readonly glyph: string;
  readonly value: number;
  readonly suit: string;
  readonly suitGlyph: string;
  readonly name: string;
}

const DECK: readonly Card[] = RANKS.flatMap((rank, index) =>
  SUITS.map(([suit, suitGlyph], row) => {
    const value = index + 1;
    // Unicode has a knight between the jack and the queen.
    const glyph = String.fromCodePoint(BACK + 16 * row + (value > JACK ? value + 1 : value));
    return { glyph, value, suit, suitGlyph, name: `${rank} of ${suit}` };
  }),
);

function cardsWhere(wanted: (card: Card) => boolean): Sequence {
  return new Sequence(DECK.filter(wanted).map(({ glyph }) => glyph));
}

function findCard(value: Value, what: string, matches: (card: Card, text: string) => boolean): Card {
  const text = asString(value);
  const card = DECK.find((candidate) => matches(candidate, text));
  if (!card) throw new ArgumentError(`needs ${what}, but is given ${quoted(text.slice(0, 80))}`);
  return card;
}

function asCard(value: Value): Card {
  return findCard(value, 'a card', (card, text) => card.glyph === text);
}

function isNamed({ value, suit }: Card, text: string): boolean {
  const ranks = value > 1 && value < JACK ? [RANKS[value - 1], String(value)] : [RANKS[value - 1]];
  return ranks.some((rank) => text.replace(/\s/g, '') === `${rank}of${suit}`);
}

export const CARDS = moduleOf(
  [
    gives('value(card)', 'From 1 for an ace to 13 for a king.', ([card]) => asCard(card).value),
    gives('suite(card)', "The glyph of the card's suit.", ([card]) => asCard(card).suitGlyph),
    gives('name(card)', 'Such as "ace of spades".', ([card]) => asCard(card).name),
    gives(
      'from-name(name)',
      'The card with a name such as "10 of clubs".',
      ([name]) => findCard(name, "a card's name", isNamed).glyph,
    ),
  ],
  {
    back: String.fromCodePoint(BACK),
    suites: new Table(SUITS),
    deck: tableOf({
      all: cardsWhere(() => true),
      aces: cardsWhere(({ value }) => value === 1),
      jacks: cardsWhere(({ value }) => value === JACK),
      queens: cardsWhere(({ value }) => value === JACK + 1),
      kings: cardsWhere(({ value }) => value === JACK + 2),
      faces: cardsWhere(({ value }) => value >= JACK),
      numbers: cardsWhere(({ value }) => value > 1 && value < JACK),
      ...Object.fromEntries(SUITS.map(([name]) => [name, cardsWhere(({ suit }) => suit === name)])),
    }),
  },
);
