// Reads one command line from a terminal: the loop between its keys, the line editor and the screen.
import type { Syscall } from '../kernel/wait.ts';
import { CLEAR_SCREEN, type Console } from '../programs/lib/console.ts';
import type { Completions } from '../syntax/editing.ts';
import { layOut, printOut } from './editor/layout.ts';
import type { LineEditor } from './editor/line-editor.ts';
import { ASK_POSITION, Screen } from './editor/screen.ts';

/** `leave` is the user's wish, which a session may turn down. After `closed` nothing more can be read. */
export type Ending = 'submit' | 'cancel' | 'leave' | 'closed';
export type Completer = (text: string, offset: number) => Syscall<Completions | undefined>;

const MARK_PASTES = '\x1b[?2004h';
const STOP_MARKING_PASTES = '\x1b[?2004l';

function* editUntilDone(
  console: Console,
  screen: Screen,
  editor: LineEditor,
  complete: Completer,
): Syscall<Ending> {
  let { size } = console;
  let isStale = true;
  /** The terminal has been asked where its cursor is, and nothing is drawn until it answers or a key comes. */
  let isAsking = false;
  for (;;) {
    if (isStale && !isAsking && !console.isBehind) {
      isStale = false;
      yield* console.write(screen.draw(layOut(editor.view(size), size)));
    }
    const event = yield* console.next();
    if (!event) continue;
    if (event.kind === 'closed') return 'closed';
    isStale = true;

    if (event.kind === 'resize') {
      const isSame = console.size.columns === size.columns && console.size.rows === size.rows;
      size = console.size;
      isAsking = !isSame && screen.losesCursorAt(size.columns);
      // The same size again is how a host says that it has written to the screen itself.
      if (isSame) screen.forget();
      else yield* console.write(isAsking ? ASK_POSITION : screen.eraseResized(size.columns));
      continue;
    }
    if (isAsking) {
      isAsking = false;
      yield* console.write(
        screen.eraseResized(size.columns, event.kind === 'position' ? event.column : undefined),
      );
    }

    const request = editor.handle(event);
    if (request === 'complete') {
      editor.offer(yield* complete(editor.text, editor.cursor));
    } else if (request === 'clear') {
      screen.forget();
      yield* console.write(CLEAR_SCREEN);
    } else if (request) {
      return request;
    }
  }
}

/** Leaves the line on the screen, and the cursor at the start of the next row. */
export function* editLine(console: Console, editor: LineEditor, complete: Completer): Syscall<Ending> {
  const screen = new Screen();
  yield* console.takeKeys();
  try {
    yield* console.write(MARK_PASTES);
    const ending = yield* editUntilDone(console, screen, editor, complete);
    const line = printOut(editor.finalView()) + (ending === 'cancel' ? '^C' : '');
    yield* console.write(`${STOP_MARKING_PASTES}${screen.erase()}${line}\n`);
    return ending;
  } finally {
    console.releaseKeys();
  }
}
