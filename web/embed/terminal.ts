// The full terminal of `<tide-pool terminal>`. Loaded only for an example that asks for it.
import xtermCss from '@xterm/xterm/css/xterm.css?inline';
import { Screen } from '../shared/terminal/screen.ts';
import type { EmbeddedTerminal } from './pool.ts';
import type { View } from './view.ts';

const RESET = '\x1bc';
const terminals = new WeakMap<View, EmbeddedTerminal>();

function createTerminal(view: View): EmbeddedTerminal {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(xtermCss);
  view.root.adoptedStyleSheets = [sheet, ...view.root.adoptedStyleSheets];

  const screen = new Screen({
    label: 'Terminal',
    onInput: (keys) => terminal.task?.write(keys),
    onResize: (size) => terminal.task?.resize(size),
  });
  const terminal: EmbeddedTerminal = {
    task: undefined,
    get size() {
      return screen.size;
    },
    write: (data) => screen.write(data),
    settle: () => screen.settle(),
  };
  screen.attach(view.terminal.appendChild(document.createElement('div')));
  return terminal;
}

/** The view's terminal, shown and empty. */
export function openTerminal(view: View): EmbeddedTerminal {
  view.terminal.hidden = false;
  const terminal = terminals.get(view) ?? createTerminal(view);
  terminals.set(view, terminal);
  void terminal.write(RESET);
  return terminal;
}
