import type { ReactElement } from 'react';
import { Dialog, type DialogProps } from '../../shared/ui/Dialog.tsx';
import './shortcuts.css';
import { MOD } from '../../shared/workbench/frame/use-shortcuts.ts';

/** For each place: what can be done, and then the keys. */
const SHORTCUTS: Readonly<Record<string, readonly (readonly string[])[]>> = {
  Anywhere: [
    ['Run', `${MOD}-Enter`],
    ['Debug', `${MOD}-Shift-Enter`],
    ['Stop', `${MOD}-.`],
    ['Switch between editor and terminal', 'Ctrl-`'],
    ['Leave the editor or terminal', 'Esc, then Tab'],
    ['Close the focused tab', 'Delete'],
  ],
  Editor: [
    ['Complete, and accept', 'Ctrl-Space', 'Tab'],
    ['Help at the cursor', 'F1'],
    ['Next problem', 'F8'],
    ['Find and replace', `${MOD}-F`],
    ['Toggle comment', `${MOD}-/`],
    ['Indent, outdent', 'Tab', 'Shift-Tab'],
  ],
  Debugger: [
    ['Toggle breakpoint', 'F9'],
    ['Continue', 'F5'],
    ['Step over', 'F10'],
    ['Step into, out', 'F11', 'Shift-F11'],
  ],
  Prompt: [
    ['Complete', 'Tab'],
    ['Search history by prefix, by text', 'Up', 'Ctrl-R'],
    ['Accept the grey suggestion', 'Right'],
    ['Start, end of the line', 'Ctrl-A', 'Ctrl-E'],
    ['Back, forward a word', 'Alt-B', 'Alt-F'],
    ['Cut to the start, to the end', 'Ctrl-U', 'Ctrl-K'],
    ['Cut the word before, after', 'Alt-W', 'Alt-D'],
    ['Paste what was cut', 'Ctrl-Y'],
    ['Swap two characters', 'Alt-T'],
    ['Insert the last argument', 'Alt-.'],
    ['Insert a line break', 'Alt-Enter'],
    ['Undo, redo', 'Ctrl-Z', 'Alt-/'],
    ['Clear the screen', 'Ctrl-L'],
    ['Interrupt, suspend', 'Ctrl-C', 'Ctrl-Z'],
    ['End of input', 'Ctrl-D'],
  ],
  Files: [['Open, rename, delete', 'Enter', 'F2', 'Delete']],
};

export function ShortcutsDialog({ onClose }: DialogProps): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts" className="shortcuts" onClose={onClose}>
      <div className="dialog-body" tabIndex={0} role="group" aria-label="Shortcuts" data-first>
        <div>
          {Object.entries(SHORTCUTS).map(([place, rows]) => (
            <section key={place}>
              <h3>{place}</h3>
              <dl>
                {rows.map(([action, ...keys]) => (
                  <div key={action}>
                    <dt>{action}</dt>
                    <dd>
                      {keys.map((key) => (
                        <kbd key={key}>{key}</kbd>
                      ))}
                    </dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
        </div>
      </div>
    </Dialog>
  );
}
