// What a workbench stores. Every later release must open these, so add fields, and never change one.
import type { LanguageName, Snapshot } from 'tidepool-sh';
import type { ChangeSet } from './change-log.ts';

export interface DeskRecord {
  readonly version: 1;
  /** When it was saved, in milliseconds since the epoch. */
  readonly time: number;
  readonly lang: LanguageName;
  readonly script: string;
  readonly tabs: readonly {
    readonly path: string;
    /** An edit that has not reached the file, and the text that it was made to. */
    readonly draft?: { readonly text: string; readonly base: string };
  }[];
}

export interface SpaceContents {
  readonly desk: DeskRecord;
  readonly files: Snapshot;
  /** The latest change, so that it can be undone after a reload too. */
  readonly undo?: ChangeSet;
}

export function newContents(lang: LanguageName, script: string, files: Snapshot): SpaceContents {
  return { desk: { version: 1, time: Date.now(), lang, script, tabs: [] }, files };
}
