// Follows a prompt by the marks that it writes, so that the page and `tidepool check` tell a check the same things.
import { HOME } from '../protocol.ts';
import type { Situation } from './judge.ts';

/** Of a longer output only the end is kept. */
export const MOST_OUTPUT_CHARACTERS = 65_536;
/** An escape sequence that has not ended by then is no mark. */
const LONGEST_MARK = 16_384;

const MARK = /\x1b\](?:7;file:\/\/([^\x07]*)|133;([ACD])(?:;(\d+))?)\x07/g;
const UNFINISHED_MARK = /\x1b(?:\][^\x07\x1b]*)?$/;
/** How the prompt moves to a fresh row after a command. */
const END_OF_ROW = /(?:\x1b\[[\d;]*m↵\x1b\[[\d;]*m)?(?<! ) +\r\x1b\[K/g;
const ESCAPES = /\x1b\[[\d;?]*[ -~]|\x1b\][^\x07\x1b]*\x07/g;

export class PromptTrail implements Situation {
  folder = HOME;
  /** `ready`: it waits for a command line. */
  phase: 'starting' | 'ready' | 'running' | 'ended' = 'starting';
  /** How many command lines have started. */
  commands = 0;
  /** Of the latest command line that has ended. */
  status = 0;
  private readonly decoder = new TextDecoder();
  private unread = '';
  private printed = '';

  /** What the latest command line has shown, without colours. */
  get output(): string {
    const text = this.printed.replace(END_OF_ROW, '').replace(ESCAPES, '').replaceAll('\r\n', '\n');
    return text.slice(-MOST_OUTPUT_CHARACTERS);
  }

  /** Takes all that the prompt writes, in pieces of any size. */
  write(chunk: Uint8Array): void {
    const text = this.unread + this.decoder.decode(chunk, { stream: true });
    let read = 0;
    for (const { 0: mark, 1: folder, 2: letter, 3: status, index } of text.matchAll(MARK)) {
      this.print(text.slice(read, index));
      read = index + mark.length;
      if (letter) this.follow(letter, Number(status ?? 0));
      // Unlike decodeURIComponent, this takes any bytes.
      else this.folder = new URLSearchParams(`folder=${folder}`).get('folder') ?? HOME;
    }
    const rest = text.slice(read);
    this.unread = UNFINISHED_MARK.exec(rest.slice(-LONGEST_MARK))?.[0] ?? '';
    this.print(rest.slice(0, rest.length - this.unread.length));
  }

  private follow(letter: string, status: number): void {
    if (letter === 'A') this.phase = 'ready';
    if (letter === 'C') {
      this.phase = 'running';
      this.commands++;
      this.printed = '';
    }
    if (letter === 'D') {
      this.phase = 'ended';
      this.status = status;
    }
  }

  private print(text: string): void {
    if (this.phase !== 'running') return;
    this.printed += text;
    if (this.printed.length > 8 * MOST_OUTPUT_CHARACTERS)
      this.printed = this.printed.slice(-4 * MOST_OUTPUT_CHARACTERS);
  }
}
