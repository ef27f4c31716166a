// `<tide-pool>`: a code block with a Run button. This is all that a page loads until the first Run.
import type { TaskResult } from 'tidepool-sh';
import { transcriptCommands } from 'tidepool-sh/examples';
import { isExample, isHighlighted, objectionTo, recordedOutputOf, sourceOf, TAG } from './markup.ts';
import type { Loaders, Pool } from './pool.ts';
import { View } from './view.ts';

const COPIED_MS = 1500;

function describe({ reason, exitCode }: TaskResult): string {
  if (reason === 'stop') return 'Stopped';
  if (reason === 'restart') return 'Interrupted. Run it again.';
  return exitCode === 0 ? 'Done' : `Exit status ${exitCode}`;
}

export interface TidePoolElement extends HTMLElement {
  /** The script as it is now, with the reader's edits. */
  readonly script: string;
  /** Resolves with undefined if it could not start. */
  run(): Promise<TaskResult | undefined>;
  stop(): void;
  reset(): void;
}

/** The class is made in here because a server, which may import this module, has no HTMLElement. */
export function defineTidePool(loaders: Loaders): void {
  if (typeof customElements === 'undefined' || customElements.get(TAG)) return;

  class TidePool extends HTMLElement implements TidePoolElement, Pool {
    static readonly observedAttributes = ['language', 'source', 'file', 'playground'];
    readonly view = new View(this);
    private readonly content = new MutationObserver(() => this.render());
    private running: AbortController | undefined;
    private isEditing = false;

    constructor() {
      super();
      const { view } = this;
      view.run.onclick = () => void this.run();
      view.stop.onclick = () => this.stop();
      view.edit.onclick = () => this.startEditing();
      view.reset.onclick = () => this.reset();
      view.copy.onclick = () => void this.copy();
      view.open.onclick = () => void this.openInPlayground();
      view.editor.oninput = () => this.fitEditor();
      view.editor.onkeydown = (event) => {
        if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) void this.run();
      };
    }

    get script(): string {
      return this.isEditing ? this.view.editor.value : sourceOf(this);
    }

    connectedCallback(): void {
      // The parser, or a framework, may fill the element after attaching it.
      this.content.observe(this, { childList: true, subtree: true, characterData: true });
      this.render();
    }

    disconnectedCallback(): void {
      this.content.disconnect();
      this.stop();
    }

    attributeChangedCallback(): void {
      if (this.isConnected) this.render();
    }

    async run(): Promise<TaskResult | undefined> {
      if (objectionTo(this)) return undefined;
      const signal = this.begin();
      this.view.showStatus('Loading…');
      try {
        return await (await loaders.runtime()).runPool(this, signal, loaders);
      } catch {
        if (this.end(signal))
          this.view.showStatus('Tidepool could not be loaded. Press Run to try again.', true);
        return undefined;
      }
    }

    stop(): void {
      this.running?.abort();
    }

    reset(): void {
      const { view } = this;
      this.stop();
      this.running = undefined;
      this.isEditing = false;
      view.log.replaceChildren();
      view.recorded.hidden = false;
      view.stop.hidden = view.terminal.hidden = view.inputRow.hidden = true;
      this.render();
    }

    begin(): AbortSignal {
      this.stop();
      this.running = new AbortController();
      this.view.stop.hidden = false;
      return this.running.signal;
    }

    started(): void {
      this.view.recorded.hidden = true;
      this.view.showStatus('Running…');
      this.announce('tidepool-start', { source: this.script });
    }

    finished(signal: AbortSignal, result: TaskResult): void {
      if (this.end(signal))
        this.view.showStatus(describe(result), result.reason === 'exit' && result.exitCode !== 0);
      this.announce('tidepool-end', result);
    }

    /** False if a later run, or Reset, has taken over. */
    private end(signal: AbortSignal): boolean {
      const { view } = this;
      if (this.running?.signal !== signal) return false;
      // Focus that was on a control that now goes would be lost to the page.
      if (view.root.activeElement?.closest('.input') || view.root.activeElement === view.stop) {
        view.run.focus({ preventScroll: true });
      }
      view.stop.hidden = view.inputRow.hidden = true;
      return true;
    }

    private announce(type: string, detail: object): void {
      this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
    }

    private render(): void {
      const { view, isEditing } = this;
      const objection = objectionTo(this);
      const usesSiteBlock = isHighlighted(this);
      view.caption.textContent = this.getAttribute('file');
      view.caption.hidden = !this.hasAttribute('file');
      view.code.textContent = usesSiteBlock ? '' : sourceOf(this).replace(/\n$/, '');
      view.recorded.textContent = recordedOutputOf(this);
      view.highlighted.hidden = isEditing || !usesSiteBlock;
      view.code.hidden = isEditing || view.code.textContent === '';
      view.editor.hidden = !isEditing;
      view.edit.setAttribute('aria-pressed', String(isEditing));
      view.toolbar.hidden = !isExample(this);
      view.open.hidden = this.playground === undefined;
      view.run.disabled = view.open.disabled = objection !== undefined;
      if (!this.running) view.showStatus(objection ?? '', true);
    }

    private get playground(): string | undefined {
      return this.getAttribute('playground') ?? loaders.playground;
    }

    private startEditing(): void {
      const { editor } = this.view;
      editor.value = this.script.replace(/\n$/, '');
      this.isEditing = true;
      this.render();
      this.fitEditor();
      editor.focus({ preventScroll: true });
    }

    private fitEditor(): void {
      this.view.editor.rows = this.view.editor.value.split('\n').length;
    }

    private async copy(): Promise<void> {
      const { view, script } = this;
      try {
        await navigator.clipboard.writeText(
          this.getAttribute('language') === 'console' ? transcriptCommands(script) : script,
        );
        view.showStatus('Copied');
        setTimeout(() => view.status.textContent === 'Copied' && view.showStatus(''), COPIED_MS);
      } catch {
        view.showStatus('This page may not use the clipboard.', true);
      }
    }

    private async openInPlayground(): Promise<void> {
      // Opened now, since a browser blocks a tab that opens long after the click.
      const tab = window.open();
      if (!tab) return this.view.showStatus('The browser did not allow a new tab.', true);
      try {
        const address = new URL(this.playground ?? '', location.href);
        if (!/^https?:$/.test(address.protocol)) throw new Error('not a web address');
        address.hash = await (await loaders.runtime()).linkTo(this);
        tab.location.replace(address);
        tab.opener = null;
      } catch {
        tab.close();
        this.view.showStatus('The playground could not be opened.', true);
      }
    }
  }

  customElements.define(TAG, TidePool);
}
