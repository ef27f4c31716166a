import type { SpaceContents } from './records.ts';
import type { Sandbox } from 'tidepool-sh';
import { ChangeLog } from './change-log.ts';
import { Desk } from './desk.ts';
import { Engine } from './engine.ts';
import { FileMirror } from './file-mirror.ts';
import { PictureFeed } from './picture-feed.ts';
import { Runner } from './runner.ts';
import { Terminals } from './terminals.ts';

/** Everything that the page shows of one space: the user's own workspace, an opened link or a lesson. */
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

  /** Ends all that runs, lets `refill` replace the files in a way that can be undone, and starts fresh prompts. */
  async reset(label: string, refill: (box: Sandbox) => Promise<unknown>): Promise<void> {
    this.runner.stop();
    await this.desk.closeUnder('');
    await this.changes.record(label, async () => refill(await this.engine.get()));
    for (const session of this.terminals.sessions.value) {
      await session.restart();
      session.screen.clear();
    }
  }

  async dispose(): Promise<void> {
    this.terminals.dispose();
    await this.engine.dispose();
  }
}
