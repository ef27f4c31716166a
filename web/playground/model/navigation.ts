// Which space the page shows, going by its address.
//
// The plain address is the user's workspace. A link opens as a new space beside it. The browser's history
// entry remembers its space, so a reload keeps the edits made to a link's copy, and Back leaves it. Sharing
// puts a link in the address bar but leaves the entry's space as it was.
import { DEFAULT_LIMITS } from 'tidepool-sh';
import { errorMessage } from '../../shared/format.ts';
import { decodeLink, encodeLink, type SharedScript } from '../../shared/link.ts';
import { starterFiles, starterScript } from '../starters/starters.ts';
import { Database } from '../storage/database.ts';
import { newContents, WORKSPACE, type SpaceContents } from '../storage/records.ts';
import { newestDesk } from '../storage/rescue.ts';
import { isSaving, reportUnsaved, Saver } from '../storage/saver.ts';
import { dismiss, notify, withProgress } from './notices.ts';
import { isWritable } from './paths.ts';
import { Store } from './store.ts';
import { Workbench } from './workbench.ts';

export class Navigation {
  readonly bench = new Store<Workbench | undefined>(undefined);
  private database: Database | undefined;
  private saver: Saver | undefined;
  /** Spaces that were left while they could not be saved. */
  private readonly parked = new Map<string, SpaceContents>();
  private arriving: Promise<void>;

  constructor() {
    this.arriving = Database.open().then((database) => void (this.database = database), reportUnsaved);
    // A change of fragment fires this too.
    addEventListener('popstate', () => void this.follow());
    void this.follow().then(() => this.database?.dropOldLinks().catch(() => undefined));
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
    if (typeof remembered === 'string' && (await this.reopen(remembered))) return;
    try {
      if (hash) return await this.openLink(hash);
    } catch (error) {
      notify({ topic: 'link', tone: 'error', text: errorMessage(error) });
      if (this.bench.value) return;
    }
    if (await this.reopen(WORKSPACE)) return;
    await this.enter(WORKSPACE, newContents('egg', starterScript('egg'), starterFiles()), false);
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
    await this.enter(space, newContents(lang, script, files), false);
  }

  /** Gives false if there is no such space. */
  private async reopen(space: string): Promise<boolean> {
    if (this.bench.value?.space === space) return true;
    const parked = this.parked.get(space);
    const contents = parked ?? (await this.read(space));
    if (contents) await this.enter(space, contents, !parked);
    return contents !== undefined;
  }

  private async read(space: string): Promise<SpaceContents | undefined> {
    try {
      const saved = await this.database?.read(space);
      return saved && { ...saved, desk: newestDesk(space, saved.desk) };
    } catch (error) {
      this.database = undefined; // What could not be read must not be written over.
      reportUnsaved(error);
      return undefined;
    }
  }

  private async enter(space: string, contents: SpaceContents, isStored: boolean): Promise<void> {
    const old = this.bench.value;
    if (old && !isSaving.value) this.parked.set(old.space, old.contents());
    this.parked.delete(space);
    this.saver?.close();
    dismiss('undo');

    const bench = new Workbench(space, contents);
    this.saver = this.database && new Saver(bench, this.database, isStored);
    this.bench.set(bench);
    bench.engine.get().catch(() => undefined); // It reports its own failure.
    await old?.dispose();
  }
}
