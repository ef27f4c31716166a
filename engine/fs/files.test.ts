import * as real from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../testing/fuzz.ts';
import { orFail } from '../../testing/kernel.ts';
import { Mirror } from '../host/client/mirror.ts';
import { createBaseSystem } from '../host/machine/base-system.ts';
import { DEFAULT_LIMITS } from '../kernel/limits.ts';
import { decodeText, encodeText } from '../text/utf8.ts';
import { EACCES, EINVAL, EISDIR, ELOOP, ENOTCAPABLE, EPERM, Errno } from './errno.ts';
import { Files } from './files.ts';

function home() {
  const files = new Files(createBaseSystem(DEFAULT_LIMITS, ['cat']));
  files.changeDirectory('/home/user');
  return files;
}

function put(files, path, text, append = false) {
  const link = files.open(path, { write: true, create: true, truncate: !append });
  return link instanceof Errno ? link : void files.system.write(link.node, link.node.size, encodeText(text));
}

const get = (files, path) => decodeText(orFail(files.find(path)).node.view());

// The next five are defects of the stock WasmFs.
test('appending reuses the buffer', () => {
  const files = home();
  const buffers = new Set();
  for (let count = 0; count < 1000; count++) {
    put(files, 'log', 'line\n', true);
    buffers.add(orFail(files.find('log')).node.view().buffer);
  }
  expect(buffers.size).toBeLessThan(15);
  expect(get(files, 'log')).toBe('line\n'.repeat(1000));
});

test('a relative symlink starts from its own folder', () => {
  const files = home();
  files.makeDirectory('a');
  put(files, 'target', 'found');
  files.makeSymlink('../target', 'a/link');
  files.makeSymlink('loop', 'loop');
  expect(get(files, 'a/link')).toBe('found');
  expect(files.find('loop')).toBe(ELOOP);
});

test("a renamed folder's children get its new path", () => {
  const files = home();
  files.makeDirectory('a');
  files.makeDirectory('a/b');
  files.changeDirectory('a/b');
  files.rename('/home/user/a', '/home/user/c');
  expect(files.cwd).toBe('/home/user/c/b');
});

test('a folder can be neither moved into itself nor unlinked', () => {
  const files = home();
  files.makeDirectory('a');
  expect([files.rename('a', 'a/b'), files.unlink('a'), files.kindOf('a')]).toEqual([
    EINVAL,
    EISDIR,
    'directory',
  ]);
});

test('__proto__ is a name like any other', () => {
  const files = home();
  expect(files.kindOf('constructor')).toBeUndefined();
  put(files, '__proto__', 'plain');
  expect(orFail(files.readDirectory('.')).map(({ name }) => name)).toEqual(['__proto__']);
  expect(get(files, '__proto__')).toBe('plain');
});

test("the system's files are root's", () => {
  const files = home();
  expect(files.unlink('/usr/bin/cat')).toBe(EACCES);
  expect(put(files, '/usr/bin/cat', '')).toBe(EACCES);
  expect(files.changeMode('/usr', 0o777)).toBe(EPERM);
  expect(files.find('/root/x')).toBe(EACCES);
});

test('no path or link leads out of a confined folder', () => {
  const files = home();
  files.makeSymlink('/etc', 'absolute');
  files.makeSymlink('..', 'up');
  const inside = files.at(files.directory, true);
  for (const path of ['/etc', '..', 'absolute/passwd', 'up/user'])
    expect(inside.find(path)).toBe(ENOTCAPABLE);
});

test("a clone and its original do not see each other's writes", () => {
  const files = home();
  put(files, 'a', 'old');
  const copy = new Files(files.system.clone());
  put(copy, '/home/user/a', ' copy', true);
  put(files, 'a', ' original', true);
  expect([get(copy, '/home/user/a'), get(files, 'a')]).toEqual(['old copy', 'old original']);
});

const path = fc
  .tuple(fc.array(fc.constantFrom('a', 'b', 'c', 'a', 'b', '.'), { minLength: 1, maxLength: 3 }), fc.nat(9))
  .map(([names, slash]) => names.join('/') + (slash === 0 ? '/' : ''));

const OPERATIONS = {
  mkdir: [(files, a) => files.makeDirectory(a), (at, a) => real.mkdirSync(at(a))],
  rmdir: [(files, a) => files.removeDirectory(a), (at, a) => real.rmdirSync(at(a))],
  unlink: [(files, a) => files.unlink(a), (at, a) => real.unlinkSync(at(a))],
  rename: [(files, a, b) => files.rename(a, b), (at, a, b) => real.renameSync(at(a), at(b))],
  symlink: [(files, a, b) => files.makeSymlink(b, a), (at, a, b) => real.symlinkSync(b, at(a))],
  write: [(files, a, b) => put(files, a, b), (at, a, b) => real.writeFileSync(at(a), b)],
  append: [(files, a, b) => put(files, a, b, true), (at, a, b) => real.appendFileSync(at(a), b)],
  link: [
    (files, a, b) => {
      const existing = files.find(a, false);
      return existing instanceof Errno ? existing : files.makeHardLink(existing, b);
    },
    (at, a, b) => real.linkSync(at(a), at(b)),
  ],
};

function realTree(folder, prefix) {
  return real.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const [there, here] = [join(folder, entry.name), `${prefix}/${entry.name}`];
    if (entry.isDirectory()) return [[here, 'folder'], ...realTree(there, here)];
    return [[here, entry.isFile() ? real.readFileSync(there, 'utf8') : `-> ${real.readlinkSync(there)}`]];
  });
}

function describeEntry(entry) {
  if (entry.kind === 'directory') return 'folder';
  return entry.kind === 'file' ? decodeText(entry.content) : `-> ${entry.target}`;
}

test('random operations do as in a real folder, and the journal keeps a mirror right', ({ skip }) => {
  if (process.platform !== 'linux') skip("the errors are compared with Linux's");
  const step = fc.tuple(fc.constantFrom('mkdir', ...Object.keys(OPERATIONS)), path, path, fc.boolean());
  const agrees = fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
    const files = home();
    const mirror = new Mirror();
    const folder = real.mkdtempSync(join(tmpdir(), 'tidepool-'));
    try {
      for (const [name, first, second, flushes] of steps) {
        const [ours, theirs] = OPERATIONS[name];
        let code;
        try {
          theirs((relative) => `${folder}/${relative}`, first, second);
        } catch (error) {
          code = error.code;
        }
        expect(ours(files, first, second)?.code, `${name} ${first} ${second}`).toBe(code);
        if (flushes) mirror.apply(files.system.journal.take());
      }
      mirror.apply(files.system.journal.take());
      const mirrored = new Map([...mirror.snapshot()].map(([name, entry]) => [name, describeEntry(entry)]));
      expect(mirrored).toEqual(new Map([['/home/user', 'folder'], ...realTree(folder, '/home/user')]));
    } finally {
      real.rmSync(folder, { recursive: true });
    }
  });
  fc.assert(agrees, fuzzOptions(150));
});
