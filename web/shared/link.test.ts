import fc from 'fast-check';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../testing/fuzz.ts';
import { LinkError } from './fragment.ts';
import { decodeLink, encodeLink } from './link.ts';

/** Made by release 1.0. It must open for ever: never change it. */
const FROZEN_V1 =
  'v1=eJyF0cFqwkAQBuCe8xThpwcLizFVUfdVmh622dFd3GRldwRTCfRNeiv0OfpCfYOWqBAPpp3TMAzfzDBHOFVvIBENBGIZ7I4hQaXx6ff7x1ta4H5UKk61YpWpMR_4oUBRQ2BtHUXIpyN2ig0kMuMryvaRQtZ1Q2Braw0JbQOV7EMDgcprgpytpqfUri1pyHwx6aMVQ-J5fu92G_Tk42SQFIj2lSAXt-2XhikOsbPlv-z0Nutsve3V2FSXwhme5_kfMKuwoe4TV3e3z21ivj6d88ndT_ILTCOIZA';

const LIMIT = 1_000_000;
const forge = (content) => `v1=${deflateSync(content).toString('base64url')}`;
const withFiles = (files, bytes = '') =>
  forge(`${JSON.stringify({ lang: 'sh', script: '', files })}\n${bytes}`);
const row = { path: '/home/user/a', kind: 'file', mode: 0o644, modified: 0, size: 0 };

test('a link of version 1 opens whole', async () => {
  const modified = 1_700_000_000_000;
  expect(await decodeLink(`#${FROZEN_V1}`, LIMIT)).toEqual({
    lang: 'sh',
    script: 'echo 🦀 "$(cat data/a.txt)"\n',
    files: new Map<string, object>([
      ['/home/user/data', { kind: 'directory', mode: 0o755, modified }],
      [
        '/home/user/data/a.txt',
        { kind: 'file', mode: 0o644, modified, content: new TextEncoder().encode('héllo\n') },
      ],
      ['/home/user/bytes', { kind: 'file', mode: 0o700, modified, content: Uint8Array.of(0, 255, 10) }],
      ['/home/user/link', { kind: 'symlink', mode: 0o777, modified, target: 'data/a.txt' }],
    ]),
  });
});

test('a link that mail wrapped, or that ended a sentence, still opens', async () => {
  const mailed = `${FROZEN_V1.slice(0, 70)}%0D%0A${FROZEN_V1.slice(70)}).`;
  expect(await decodeLink(mailed, LIMIT)).toEqual(await decodeLink(FROZEN_V1, LIMIT));
});

test('a link cut off anywhere is refused', async () => {
  for (let length = 0; length < FROZEN_V1.length; length++) {
    await expect(decodeLink(FROZEN_V1.slice(0, length), LIMIT)).rejects.toThrow('damaged or was cut off');
  }
});

test('a later version and an unknown language say so', async () => {
  await expect(decodeLink('v2=abc', LIMIT)).rejects.toThrow('newer Tidepool');
  await expect(decodeLink(forge('{"lang":"constructor","script":"","files":[]}\n'), LIMIT)).rejects.toThrow(
    'language',
  );
});

test.each([
  ['a path that climbs', [{ ...row, path: '/home/user/../../usr/bin/ls' }]],
  ['a relative path', [{ ...row, path: 'a' }]],
  ['a path twice', [row, row]],
  ['more bytes than it holds', [{ ...row, size: 1 }]],
  ['an unknown kind', [{ ...row, kind: 'device' }]],
  ['a row that is no object', [null]],
])('a link with %s is refused', async (_, files) => {
  await expect(decodeLink(withFiles([row]), LIMIT)).resolves.toBeDefined();
  await expect(decodeLink(withFiles(files), LIMIT)).rejects.toThrow('damaged');
});

test('the unpacked size is limited, both in making a link and in opening one', async () => {
  const shared = { lang: 'sh' as const, script: 'y'.repeat(5000), files: new Map() };
  const size = `${JSON.stringify({ ...shared, files: [] })}\n`.length;
  const link = await encodeLink(shared, size);
  await expect(decodeLink(link, size)).resolves.toEqual(shared);
  await expect(decodeLink(link, size - 1)).rejects.toThrow('limit unpackedBytes');
  await expect(encodeLink(shared, size - 1)).rejects.toThrow('limit unpackedBytes');
});

test('any script and files come back as they went in', async () => {
  const text = fc.string({
    unit: fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit)),
  });
  const survives = fc.asyncProperty(text, fc.array(fc.uint8Array()), async (script, contents) => {
    const entries = contents.map((content) => ({
      kind: 'file' as const,
      mode: 0o600,
      modified: 1.5,
      content,
    }));
    const shared = {
      lang: 'egg' as const,
      script,
      files: new Map(entries.map((entry, n) => [`/tmp/${n}`, entry])),
    };
    const link = await encodeLink(shared);
    expect(link).toMatch(/^v1=[\w-]+$/);
    expect(await decodeLink(link, LIMIT)).toEqual(shared);
  });
  await fc.assert(survives, fuzzOptions(200));
});

test('any fragment gives a script or a LinkError', async () => {
  const altered = fc
    .tuple(fc.nat(FROZEN_V1.length), fc.string())
    .map(([at, text]) => FROZEN_V1.slice(0, at) + text + FROZEN_V1.slice(at + 1));
  const oddRow = fc.dictionary(fc.constantFrom(...Object.keys(row), 'target', 'inode'), fc.jsonValue());
  const forged = fc.oneof(
    fc.json().map((json) => forge(`${json}\n`)),
    oddRow.map((odd) => withFiles([{ ...row, ...odd }])),
  );
  const isOrderly = fc.asyncProperty(fc.oneof(fc.string(), altered, forged), async (fragment) => {
    const outcome = await decodeLink(fragment, LIMIT).catch((error) => error);
    expect(outcome instanceof LinkError || typeof outcome.script === 'string').toBe(true);
  });
  await fc.assert(isOrderly, fuzzOptions(200));
});
