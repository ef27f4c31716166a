import { starterFiles, starterScript } from '../starters/starters.ts';
import type { SpaceContents } from '../storage/records.ts';
import { ChangeLog, type ChangeSet } from './change-log.ts';
import { Desk } from './desk.ts';
import { Engine } from './engine.ts';
import { FileMirror } from './file-mirror.ts';
import { HOME, isInside } from './paths.ts';
import { PictureFeed } from './picture-feed.ts';
import { Runner } from './runner.ts';
import { Terminals } from './terminals.ts';

/** Everything that the page shows of one space: the user's own workspace, or an opened link. */
export class Workbench {
  readonly space: string;
  readonly files: FileMirror;
  readonly engine: Engine;
  readonly changes: ChangeLog;
  readonly desk: Desk;
  readonly pictures = new PictureFeed();
  readonly terminals: Terminals;
  readonly runner: Runner;

  constructor(space: string, contents: SpaceContents) {
    this.space = space;
    this.files = new FileMirror(contents.files);
    this.engine = new Engine(this.files);
    this.changes = new ChangeLog(this.files, this.engine, contents.undo);
    this.desk = new Desk(contents.desk, this.files, this.engine, this.changes);
    this.terminals = new Terminals(this);
    this.runner = new Runner(this);
  }

  contents(): SpaceContents {
    return {
      desk: this.desk.toRecord(),
      files: new Map(this.files.entries),
      undo: this.changes.sets.value.at(0),
    };
  }

  /** Goes back to the starter script and the sample files. */
  async reset(): Promise<ChangeSet | undefined> {
    this.runner.stop();
    await this.desk.closeUnder('');
    const changes = await this.changes.record('Reset', async () => {
      const box = await this.engine.get();
      const homeAndAbove = [...this.files.entries].filter(([path]) => path === HOME || isInside(HOME, path));
      const folders = homeAndAbove.map(([path, entry]) => [path, { ...entry, mode: 0o755 }] as const);
      await box.restore(new Map([...folders, ...starterFiles()]));
    });
    this.desk.script.edit(starterScript(this.desk.script.lang.value));
    for (const session of this.terminals.sessions.value) {
      await session.restart();
      session.screen.clear();
    }
    return changes;
  }

  async dispose(): Promise<void> {
    this.terminals.dispose();
    await this.engine.dispose();
  }
}
