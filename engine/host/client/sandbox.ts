import type { Limits } from '../../kernel/limits.ts';
import type {
  EditorServices,
  History,
  Sandbox,
  SandboxOptions,
  Session,
  SessionOptions,
  Snapshot,
} from '../api.ts';
import { HOME, type TaskSpec } from '../protocol.ts';
import { Connection } from './connection.ts';
import { changesBetween } from './mirror.ts';
import {
  checkedEnv,
  checkedLanguage,
  checkedLimits,
  checkedSource,
  checkedWrite,
  checkedWrites,
  taskSpec,
} from './options.ts';
import { runToEnd } from './run.ts';
import { ClientTask, type TaskOptions } from './task.ts';

function subscribe<Listener>(listeners: Set<Listener>, listener: Listener): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

function openSession(connection: Connection, limits: Limits, fixed: SessionOptions): Session {
  const id = connection.nextId();
  const { cwd, env, isolated } = fixed;
  const lang = checkedLanguage(fixed.lang);
  const specOf = (source: string | undefined, options: TaskOptions): TaskSpec =>
    taskSpec(source, { ...options, lang: options.lang ?? lang, cwd, env, isolated, debug: undefined }, id);
  let turn: Promise<unknown> = Promise.resolve();

  const start = (source: string, options: TaskOptions = {}): ClientTask => {
    const task = new ClientTask(connection, specOf(checkedSource(source), options), options);
    // If the sandbox was disposed while it waited for its turn, it ends without having begun.
    turn = turn.then(() => task.begin().finished).catch(() => task.abandon());
    return task;
  };
  return {
    start,
    run: (source, options = {}) => runToEnd((all) => start(source, all), options, limits),
    openPrompt: (options) => new ClientTask(connection, specOf(undefined, options), options).begin(),
    close: () => connection.call('closeSession', id).catch(() => undefined),
  };
}

function editorOf(connection: Connection): EditorServices {
  return {
    analyze: (text, lang) => connection.call('analyze', text, lang),
    complete: (text, offset, lang) => connection.call('complete', text, offset, lang),
    hover: (text, offset, lang) => connection.call('hover', text, offset, lang),
    maskSecrets: (text, lang) => connection.call('maskSecrets', text, lang),
    translate: (text, lang) => connection.call('translate', text, lang),
  };
}

function historyOf(connection: Connection): History {
  return {
    add(entries) {
      for (const entry of entries) connection.history.set(entry.id, entry);
      return connection.call('addHistory', entries);
    },
    watch: (listener) => subscribe(connection.historyWatchers, listener),
    remove(ids) {
      for (const id of ids) connection.history.delete(id);
      return connection.call('removeHistory', ids);
    },
    watchErased: (listener) => subscribe(connection.erasureWatchers, listener),
  };
}

function sandboxOver(connection: Connection, limits: Limits): Sandbox {
  const start = (source: string, options: TaskOptions = {}): ClientTask =>
    new ClientTask(connection, taskSpec(checkedSource(source), options), options).begin();
  const snapshot = async (): Promise<Snapshot> => {
    await connection.call('sendJournal', false);
    return connection.mirror.snapshot();
  };

  return {
    start,
    run: (source, options = {}) => runToEnd((all) => start(source, all), options, limits),
    openPrompt: (options) => new ClientTask(connection, taskSpec(undefined, options), options).begin(),
    openSession: (options = {}) => openSession(connection, limits, options),

    writeFile: async (path, data) => connection.call('writeFiles', [checkedWrite(path, data)]),
    readFile: (path) => connection.call('readFile', path),
    makeDirectory: (path) => connection.call('makeDirectory', path),
    rename: (from, to) => connection.call('rename', from, to),
    remove: (path) => connection.call('remove', path),
    applyChanges: (changes) => connection.call('applyChanges', changes),
    snapshot,
    async restore(wanted) {
      const changes = changesBetween(await snapshot(), wanted);
      await connection.call(
        'applyChanges',
        changes.filter(({ path, entry }) => entry || path !== HOME),
      );
    },
    watchFiles(listener) {
      connection.call('sendJournal', true).catch(() => undefined);
      return subscribe(connection.fileWatchers, listener);
    },

    editor: editorOf(connection),
    history: historyOf(connection),
    dispose: () => connection.close(),
  };
}

/** Starts a sandbox. Rejects if an option is wrong, if the files do not fit, or if the engine cannot be loaded. */
export async function createSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const limits = checkedLimits(options.limits);
  const writes = checkedWrites(options.files);
  const connection = new Connection({
    env: checkedEnv(options.env),
    limits,
    replaceable: options.worker ?? true,
  });
  try {
    if (options.snapshot) await connection.call('applyChanges', changesBetween(new Map(), options.snapshot));
    await connection.call('writeFiles', writes);
  } catch (error) {
    await connection.close().catch(() => undefined);
    throw error;
  }
  return sandboxOver(connection, limits);
}
