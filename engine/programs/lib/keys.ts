// Turns the bytes that a terminal sends into keys, for every program that reads them one by one.
import { decodeText, unfinishedTail } from '../../text/utf8.ts';

export type Key =
  /** One printable code point. */
  | { readonly kind: 'text'; readonly text: string }
  /** Such as `enter`, `ctrl-a`, `alt-.`, `shift-tab` or `ctrl-left`. */
  | { readonly kind: 'named'; readonly name: string }
  /** A bracketed paste, with LF for every line end. */
  | { readonly kind: 'paste'; readonly text: string }
  /** The terminal's answer to a question about the cursor. Counts from 0. */
  | { readonly kind: 'position'; readonly column: number };

const ESCAPE = '\x1b';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
/** No key is longer; past this, a sequence that never ends is dropped. */
const LONGEST_SEQUENCE = 32;

const CONTROL_NAMES = new Map([
  ['\r', 'enter'],
  ['\n', 'enter'],
  ['\t', 'tab'],
  ['\x7f', 'backspace'],
  ['\b', 'backspace'],
  [ESCAPE, 'escape'],
]);

/** By a sequence's final letter, or by its number where it ends in `~`. */
const SEQUENCE_NAMES = new Map([
  ['A', 'up'],
  ['B', 'down'],
  ['C', 'right'],
  ['D', 'left'],
  ['H', 'home'],
  ['F', 'end'],
  ['Z', 'shift-tab'],
  ['1', 'home'],
  ['3', 'delete'],
  ['4', 'end'],
  ['5', 'page-up'],
  ['6', 'page-down'],
  ['7', 'home'],
  ['8', 'end'],
]);
const ALT_BIT = 2;
const CTRL_BIT = 4;

const named = (name: string): Key => ({ kind: 'named', name });

function controlName(character: string): string | undefined {
  const code = character.charCodeAt(0);
  const chord = code < 0x20 ? `ctrl-${String.fromCharCode(code + 0x40).toLowerCase()}` : undefined;
  return CONTROL_NAMES.get(character) ?? chord;
}

function sequenceKey(parameters: string, final: string): Key {
  const [first, second = '1'] = parameters.split(';');
  if (final === 'R' && parameters.includes(';')) return { kind: 'position', column: Number(second) - 1 };
  const name = SEQUENCE_NAMES.get(final === '~' ? first : final) ?? 'unknown';
  const modifiers = Number(second) - 1;
  if (modifiers & CTRL_BIT) return named(`ctrl-${name}`);
  return named(modifiers & ALT_BIT ? `alt-${name}` : name);
}

export class KeyDecoder {
  private bytes: number[] = [];
  private sequence = '';
  private pasted: string[] | undefined;
  private afterReturn = false;

  /** True after a lone Escape, which only a pause can tell from the start of another key. */
  get holdsEscape(): boolean {
    return this.sequence === ESCAPE;
  }

  /** Gives up waiting for what follows an Escape. */
  releaseEscape(): Key {
    this.sequence = '';
    return named('escape');
  }

  /** Takes one byte, and gives the key that it completes, if any. */
  feed(byte: number): Key | undefined {
    if (byte < 0x80) {
      this.bytes = [];
      return this.feedCharacter(String.fromCharCode(byte));
    }
    this.bytes.push(byte);
    const bytes = Uint8Array.from(this.bytes);
    if (unfinishedTail(bytes) > 0) return undefined;
    this.bytes = [];
    // Bytes that are not UTF-8 decode to lone surrogates, which nobody meant to type.
    const character = decodeText(bytes).replace(/\p{Cs}/gu, '');
    return character === '' ? undefined : this.feedCharacter(character);
  }

  private feedCharacter(character: string): Key | undefined {
    if (this.pasted) return this.feedPaste(this.pasted, character);
    const endsCrlf = this.afterReturn && character === '\n';
    this.afterReturn = character === '\r';
    if (endsCrlf) return undefined;
    if (this.sequence !== '' || character === ESCAPE) return this.feedSequence(character);
    const name = controlName(character);
    return name ? named(name) : { kind: 'text', text: character };
  }

  private feedPaste(pasted: string[], character: string): Key | undefined {
    pasted.push(character);
    if (character !== '~' || pasted.slice(-PASTE_END.length).join('') !== PASTE_END) return undefined;
    this.pasted = undefined;
    const text = pasted.slice(0, -PASTE_END.length).join('');
    return { kind: 'paste', text: text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n') };
  }

  private feedSequence(character: string): Key | undefined {
    if (this.holdsEscape && character === ESCAPE) return named('escape');
    const sequence = this.sequence + character;
    const isUnfinished = /^\x1b(\[[ -?]*|O)?$/.test(sequence) && sequence.length < LONGEST_SEQUENCE;
    this.sequence = isUnfinished ? sequence : '';
    if (isUnfinished) return undefined;
    if (sequence === PASTE_START) {
      this.pasted = [];
      return undefined;
    }
    if (sequence === ESCAPE + character) return named(`alt-${controlName(character) ?? character}`);
    return sequenceKey(sequence.slice(2, -1), character);
  }
}
