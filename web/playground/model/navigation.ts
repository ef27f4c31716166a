// Which space the page shows, going by its address.
//
// The plain address is the user's workspace. A link opens as a new space beside it. The browser's history
// entry remembers its space, so a reload keeps the edits made to a link's copy, and Back leaves it. Sharing
// puts a link in the address bar but leaves the entry's space as it was.
import { DEFAULT_LIMITS } from 'tidepool-sh';
import { errorMessage } from '../../shared/format.ts';
import { decodeLink, encodeLink, type SharedScript } from '../../shared/link.ts';
import { starterFiles, starterScript } from '../starters/starters.ts';
import { newContents } from '../../shared/workbench/model/records.ts';
import { Spaces } from '../../shared/workbench/storage/spaces.ts';
import { dismiss, notify, withProgress } from '../../shared/ui/notices.ts';
import { isWritable } from '../../shared/workbench/model/paths.ts';

/** The space that the plain address shows. Each opened link gets a space of its own. */
export const WORKSPACE = 'workspace';

const LINK_LIFETIME_MS = 30 * 24 * 60 * 60 * 1000;

export class Navigation {
  private readonly spaces = new Spaces('tidepool-playground');
  readonly bench = this.spaces.bench;
  private arriving = Promise.resolve();

  constructor() {
    // A change of fragment fires this too.
    addEventListener('popstate', () => void this.follow());
    void this.follow().then(() =>
      this.spaces.drop((space, time) => space !== WORKSPACE && Date.now() - time >= LINK_LIFETIME_MS),
    );
  }

  /** Opens a script and its files beside the workspace, as a link to them would. */
  async visit(shared: SharedScript): Promise<void> {
    history.pushState(null, '', `#${await encodeLink(shared)}`);
    await this.follow();
  }

  goToWorkspace(): Promise<void> {
    history.pushState(null, '', location.pathname + location.search);
    return this.follow();
  }

  /** Puts a link in the address bar without leaving the space. */
  showLink(url: string): void {
    history.replaceState({ space: this.bench.value?.space }, '', url);
  }

  private follow(): Promise<void> {
    this.arriving = this.arriving.then(() => withProgress('Opening', this.arrive()));
    return this.arriving;
  }

  private async arrive(): Promise<void> {
    const { hash } = location;
    const remembered: unknown = history.state?.space;
    dismiss('link');
    if (typeof remembered === 'string' && (await this.spaces.reopen(remembered))) return;
    try {
      if (hash) return await this.openLink(hash);
    } catch (error) {
      notify({ topic: 'link', tone: 'error', text: errorMessage(error) });
      if (this.bench.value) return;
    }
    if (await this.spaces.reopen(WORKSPACE)) return;
    await this.spaces.enter(WORKSPACE, newContents('egg', starterScript('egg'), starterFiles()));
  }

  private async openLink(hash: string): Promise<void> {
    const { lang, script, files } = await decodeLink(hash, DEFAULT_LIMITS.unpackedBytes);
    // Otherwise a link could replace a command, out of sight of whoever reads its script.
    const stray = [...files.keys()].find((path) => !isWritable(path));
    if (stray)
      throw new Error(
        `This link was not opened: it holds ${stray.slice(0, 200)}, which is outside home and /tmp.`,
      );
    if (hash !== location.hash) return; // The address has moved on, and that arrival is next in line.
    const space = `link-${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
    history.replaceState({ space }, '');
    await this.spaces.enter(space, newContents(lang, script, files));
  }
}
