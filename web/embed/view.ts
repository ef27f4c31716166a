// The parts of an element's shadow tree. No markup is parsed and no style is inline, so a strict CSP is met.
import css from './view.css?inline';

type Attributes = Readonly<Record<string, string>>;

let sheet: CSSStyleSheet | undefined;

function make<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Attributes,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
  element.append(...children);
  return element;
}

const button = (label: string, kind = ''): HTMLButtonElement =>
  make('button', { type: 'button', class: kind, part: 'button' }, label);

const FOR_CODE = { spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off', autocorrect: 'off' };

export class View {
  readonly root: ShadowRoot;
  readonly caption = make('div', { class: 'caption', part: 'caption' });
  /** The site's own highlighted block, or else our copy of the plain one, or else the editor. */
  readonly highlighted = make('slot', {});
  readonly code = make('pre', { class: 'code', part: 'code' });
  readonly editor = make('textarea', { class: 'code', part: 'code', 'aria-label': 'Script', ...FOR_CODE });

  readonly run = button('Run', 'primary');
  readonly stop = button('Stop');
  readonly edit = button('Edit');
  readonly reset = button('Reset');
  readonly copy = button('Copy');
  readonly open = button('Open in playground');
  readonly status = make('span', { class: 'status', part: 'status', role: 'status' });
  readonly toolbar = make(
    'div',
    { class: 'toolbar', part: 'toolbar' },
    ...[this.run, this.stop, this.edit, this.reset, this.status, this.copy, this.open],
  );

  readonly recorded = make('pre', { class: 'output recorded', part: 'output' });
  readonly log = make('pre', { class: 'output', part: 'output', role: 'log', 'aria-label': 'Output' });
  readonly terminal = make('div', { class: 'terminal-area', part: 'terminal' });
  readonly input = make('input', {
    'aria-label': 'Input',
    placeholder: 'Type a line and press Enter',
    ...FOR_CODE,
  });
  readonly endInput = button('End input');
  readonly inputRow = make('div', { class: 'input' }, this.input, this.endInput);

  constructor(host: HTMLElement) {
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
    }
    this.root = host.attachShadow({ mode: 'open' });
    this.root.adoptedStyleSheets = [sheet];
    const script = [this.caption, this.highlighted, this.code, this.editor];
    const results = [this.recorded, this.log, this.terminal, this.inputRow];
    this.root.append(make('div', { class: 'frame', part: 'frame' }, ...script, this.toolbar, ...results));
    for (const part of [this.editor, this.stop, this.terminal, this.inputRow]) part.hidden = true;
  }

  showStatus(text: string, isFailure = false): void {
    this.status.textContent = text;
    this.status.classList.toggle('failure', isFailure);
  }
}
