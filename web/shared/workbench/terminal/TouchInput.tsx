// A phone's way into the terminal. Android keyboards compose and revise words, which garbles xterm.js's own
// field. Here they edit an ordinary one, and each revision goes on as backspaces and new characters.
import { useState, type KeyboardEvent, type ReactElement, type Ref } from 'react';
import type { Screen } from '../../terminal/screen.ts';
import { Button } from '../../ui/Button.tsx';

const BACKSPACE = '\x7f';

/** Each key's face, its name and what it sends. */
const KEYS = [
  ['Tab', 'Tab', '\t'],
  ['Ctrl-C', 'Ctrl-C', '\x03'],
  ['Ctrl-D', 'Ctrl-D', '\x04'],
  ['|', '|', '|'],
  ['←', 'Left', '\x1b[D'],
  ['↑', 'Up', '\x1b[A'],
  ['↓', 'Down', '\x1b[B'],
  ['→', 'Right', '\x1b[C'],
];

function characters(text: string): string[] {
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

/** The keys that turn one line into another, with the cursor at the end. */
function keysBetween(before: string, after: string): string {
  const [old, wanted] = [characters(before), characters(after)];
  let kept = 0;
  while (kept < old.length && old[kept] === wanted[kept]) kept++;
  return BACKSPACE.repeat(old.length - kept) + wanted.slice(kept).join('');
}

export function TouchInput({ screen, ref }: { screen: Screen; ref: Ref<HTMLInputElement> }): ReactElement {
  const [line, setLine] = useState('');

  const revise = (text: string): void => {
    screen.type(keysBetween(line, text));
    setLine(text);
  };
  /** After a key that the prompt interprets, the field no longer knows what the line holds, so it starts afresh. */
  const press = (key: string): void => {
    if (key === '|') return revise(line + key);
    screen.type(key);
    setLine('');
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.key === 'Backspace' && line === '') screen.type(BACKSPACE);
    const { selectionStart, selectionEnd } = event.currentTarget;
    if (!event.ctrlKey || selectionStart !== selectionEnd || (event.key !== 'c' && event.key !== 'd')) return;
    event.preventDefault();
    press(event.key === 'c' ? '\x03' : '\x04');
  };

  return (
    <form
      className="touch-input"
      onSubmit={(event) => {
        event.preventDefault();
        press('\r');
      }}
    >
      <input
        ref={ref}
        aria-label="Command line"
        placeholder="Type a command"
        autoCapitalize="none"
        autoComplete="off"
        autoCorrect="off"
        spellCheck={false}
        enterKeyHint="send"
        value={line}
        onChange={(event) => revise(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {/* A press must not take the focus, or the keyboard would close. */}
      <div onMouseDown={(event) => event.preventDefault()}>
        {KEYS.map(([face, name, key]) => (
          <Button key={name} aria-label={name} onClick={() => press(key)}>
            {face}
          </Button>
        ))}
      </div>
    </form>
  );
}
