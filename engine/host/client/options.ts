// Checks what a caller passes, so that a mistake is named where it was made.
import { LANGUAGE_INFO } from 'virtual:package';
import { DEFAULT_LIMITS, type Limits } from '../../kernel/limits.ts';
import { encodeText } from '../../text/utf8.ts';
import type { FileInit, LanguageName } from '../api.ts';
import type { FileWrite, TaskSpec } from '../protocol.ts';
import type { TaskOptions } from './task.ts';

/** Also true of one from another realm, such as a frame or a test runner's context. */
function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === '[object Uint8Array]';
}

export function checkedLimits(overrides: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(overrides)) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
      throw new RangeError(
        `unknown limit "${name}"; the limits are ${Object.keys(DEFAULT_LIMITS).join(', ')}`,
      );
    }
    if (value === undefined) continue;
    if (!Number.isSafeInteger(value) || value < 1) {
      throw new RangeError(`the limit "${name}" must be a whole number above 0, not ${value}`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

export function checkedEnv(env: Readonly<Record<string, string>> = {}): Record<string, string> {
  const variables = Object.entries(env).filter(([, value]) => value !== undefined);
  for (const [name, value] of variables) {
    if (!/^[^=\0]+$/.test(name) || typeof value !== 'string') {
      throw new TypeError(`the variable "${name}" needs a name without "=" and a string as its value`);
    }
  }
  return Object.fromEntries(variables);
}

export function checkedLanguage(lang: string = 'egg'): LanguageName {
  const info = LANGUAGE_INFO.find(({ name }) => name === lang);
  if (info) return info.name;
  const names = LANGUAGE_INFO.map(({ name }) => name).join(', ');
  throw new RangeError(`unknown language "${lang}"; the languages are ${names}`);
}

export function checkedWrite(path: string, init: FileInit): FileWrite {
  const { content, mode } =
    typeof init === 'string' || isBytes(init) ? { content: init, mode: undefined } : { ...init };
  if (typeof content === 'string') return { path, content: encodeText(content), mode };
  // Copied, because a Buffer may be a small part of a large pool, and the caller may go on to change it.
  if (isBytes(content)) return { path, content: new Uint8Array(content), mode };
  throw new TypeError(`${path}: a file's content must be a string or a Uint8Array`);
}

export function checkedWrites(files: Readonly<Record<string, FileInit>> = {}): FileWrite[] {
  return Object.entries(files).map(([path, init]) => checkedWrite(path, init));
}

/** `source` is undefined for a prompt. */
export function taskSpec(source: string | undefined, options: TaskOptions, session?: number): TaskSpec {
  const { name, cwd, terminal, debug, slow, isolated } = options;
  return {
    lang: checkedLanguage(options.lang),
    source,
    name,
    args: options.args?.map(String),
    cwd,
    env: checkedEnv(options.env),
    session,
    isolated,
    files: checkedWrites(options.files),
    terminal: terminal && { columns: terminal.columns, rows: terminal.rows },
    breakpoints: debug && [...(debug.breakpoints ?? [])],
    observe: options.onPicture !== undefined,
    slow,
    hasEditor: options.onEdit !== undefined,
  };
}

export function checkedSource(source: string): string {
  if (typeof source !== 'string') throw new TypeError('the script must be a string');
  return source;
}
