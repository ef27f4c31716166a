// xterm.js, fitted to its element, in the page's theme, with the keys that a web page must treat specially.
import { FitAddon } from '@xterm/addon-fit';
import { UnicodeGraphemesAddon } from '@xterm/addon-unicode-graphemes';
import { Terminal, type IMarker, type ITheme } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import type { TerminalSize } from 'tidepool-sh';
import { watchTheme } from '../theme.ts';
import { keyFilter } from './keys.ts';
import { placeLinks, type PlaceResolver } from './places.ts';

export interface ScreenOptions {
  /** The accessible name of its input. */
  readonly label: string;
  /** Typed keys and pasted text. */
  readonly onInput: (text: string) => void;
  readonly onResize: (size: TerminalSize) => void;
  /** Makes links of `FILE:LINE:COL`. */
  readonly resolvePlace?: PlaceResolver;
}

const FONT_SIZE = 13;
const SCROLLBACK_LINES = 10_000;
const WCAG_AA_CONTRAST = 4.5;
const COLOURS = ['Black', 'Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan', 'White'];
const PALETTE = [...COLOURS.map((name) => name.toLowerCase()), ...COLOURS.map((name) => `bright${name}`)];

/** Leaves the alternate screen, and turns off colours, mouse reports and cursor hiding. */
const RESET_MODES = '\x1b[0m\x1b[?1047l\x1b[?1000l\x1b[?1002l\x1b[?1003l\x1b[?25h';

export class Screen {
  private readonly xterm: Terminal;
  private readonly fitter = new FitAddon();
  private readonly options: ScreenOptions;
  private readonly cleanups: (() => void)[] = [];
  private promptStart: IMarker | undefined;
  private commandStart: IMarker | undefined;

  /** It takes output at once, and shows it after `attach`. */
  constructor(options: ScreenOptions) {
    this.options = options;
    this.xterm = new Terminal({
      allowProposedApi: true, // For the widths of joined characters.
      fontSize: FONT_SIZE,
      lineHeight: 1.2,
      fontWeightBold: 600,
      cursorStyle: 'bar',
      cursorWidth: 2,
      cursorInactiveStyle: 'outline',
      scrollback: SCROLLBACK_LINES,
      minimumContrastRatio: WCAG_AA_CONTRAST,
    });
    this.xterm.loadAddon(this.fitter);
    this.xterm.loadAddon(new UnicodeGraphemesAddon());
    this.xterm.attachCustomKeyEventHandler(keyFilter(this.xterm));
    this.xterm.onData(options.onInput);
    this.xterm.onResize(() => options.onResize(this.size));
    if (options.resolvePlace) this.xterm.registerLinkProvider(placeLinks(this.xterm, options.resolvePlace));
  }

  get size(): TerminalSize {
    return { columns: this.xterm.cols, rows: this.xterm.rows };
  }

  /** The hidden field that takes its keys, once attached. */
  get input(): HTMLTextAreaElement | undefined {
    return this.xterm.textarea;
  }

  /** Call it once. `parent` takes its look from the variables of theme.css. */
  attach(parent: HTMLElement): void {
    const paint = (): void => void (this.xterm.options.theme = readTheme(parent));
    const fit = (): void => {
      if (parent.clientWidth > 0 && parent.clientHeight > 0) this.fitter.fit();
    };
    paint();
    this.xterm.options.fontFamily = 'monospace';
    this.xterm.open(parent);
    this.input?.setAttribute('aria-label', this.options.label);
    this.input?.setAttribute(
      'aria-description',
      'Tab completes. To leave the terminal, press Escape and then Tab.',
    );
    fit();

    // xterm.js measures its font once, so it is told of ours only when that has arrived or failed.
    const fontFamily = getComputedStyle(parent).getPropertyValue('--mono') || 'monospace';
    const useFont = (): void => {
      this.xterm.options.fontFamily = fontFamily;
      fit();
    };
    document.fonts.load(`${FONT_SIZE}px ${fontFamily}`).then(useFont, useFont);

    const observer = new ResizeObserver(fit);
    observer.observe(parent);
    this.cleanups.push(watchTheme(paint), () => observer.disconnect());
  }

  /** Resolves when the terminal has taken it in. Return that from `onOutput`, and a flood uses flat memory. */
  write(data: Uint8Array | string): Promise<void> {
    return new Promise((resolve) => this.xterm.write(data, resolve));
  }

  /** Undoes what a program may have left switched on, and moves to the start of an empty line. */
  async settle(): Promise<void> {
    await this.write('');
    if (this.xterm.buffer.active.type === 'alternate') await this.write('\x1b[?1049l');
    await this.write(RESET_MODES + (this.xterm.buffer.active.cursorX > 0 ? '\r\n' : ''));
  }

  /** Notes that a prompt starts on the cursor's row. */
  markPrompt(): void {
    this.promptStart?.dispose();
    this.promptStart = this.xterm.registerMarker();
  }

  /** Notes that a command's output starts on the cursor's row, so the prompt above it is there to stay. */
  markCommand(): void {
    this.promptStart?.dispose();
    this.commandStart?.dispose();
    this.commandStart = this.xterm.registerMarker();
  }

  /** Wipes a prompt that is waiting for input, and leaves the cursor at the start of an empty line. */
  async erasePrompt(): Promise<void> {
    await this.write('');
    const start = this.promptStart;
    if (!start || start.isDisposed) return this.settle();
    const row = Math.max(0, start.line - this.xterm.buffer.active.baseY);
    start.dispose();
    await this.write(`\x1b[${row + 1}H\x1b[J`);
  }

  /** The last `maxRows` rows that the latest command wrote. */
  commandOutput(maxRows: number): string {
    const buffer = this.xterm.buffer.active;
    const end = buffer.baseY + buffer.cursorY;
    let text = '';
    for (let y = Math.max(this.commandStart?.line ?? 0, end - maxRows, 0); y <= end; y++) {
      const row = buffer.getLine(y);
      text += (row?.isWrapped ? '' : '\n') + (row?.translateToString(true) ?? '');
    }
    return text.trim();
  }

  /** Calls `listener` with what follows `ESC ] code ;`. */
  onCommand(code: number, listener: (text: string) => void): void {
    this.xterm.parser.registerOscHandler(code, (text) => {
      listener(text);
      return true;
    });
  }

  /** As if the user had typed it. */
  type(text: string): void {
    this.xterm.input(text);
  }

  paste(text: string): void {
    this.xterm.paste(text);
  }

  /** Makes the visible rows readable one by one, at some cost in speed. */
  setScreenReaderMode(on: boolean): void {
    this.xterm.options.screenReaderMode = on;
  }

  scrollToBottom(): void {
    this.xterm.scrollToBottom();
  }

  clear(): void {
    this.xterm.clear();
  }

  focus(): void {
    this.xterm.focus();
  }

  dispose(): void {
    for (const cleanup of this.cleanups) cleanup();
    this.xterm.dispose();
  }
}

/** xterm.js needs plain colours, so each variable is resolved by letting an element wear it. */
function readTheme(parent: HTMLElement): ITheme {
  const probe = parent.appendChild(document.createElement('span'));
  const colour = (variable: string): string => {
    probe.style.color = `var(${variable})`;
    return getComputedStyle(probe).color;
  };
  const theme = {
    background: colour('--surface'),
    foreground: colour('--text'),
    cursor: colour('--accent'),
    cursorAccent: colour('--surface'),
    selectionBackground: colour('--selection'),
    scrollbarSliderBackground: colour('--line'),
    scrollbarSliderHoverBackground: colour('--line-strong'),
    ...Object.fromEntries(PALETTE.map((name, index) => [name, colour(`--ansi-${index}`)])),
  };
  probe.remove();
  return theme;
}
