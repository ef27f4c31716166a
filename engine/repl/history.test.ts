import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { alt, ctrl, HeadlessTerminal, KEYS } from '../../testing/headless-terminal.ts';
import { formatHistory, parseHistory } from './history-format.ts';
import { HISTORY_SIZE, HistoryStore } from './history.ts';

const { up, down, right, backspace } = KEYS;
const PROMPT = 'sh ~ $ ';
const open = HeadlessTerminal.open;
/** Frozen: every later release must read this file. */
const SAMPLE = readFileSync(new URL('history-v1.sample.jsonl', import.meta.url), 'utf8');
const SAMPLE_ENTRIES = [
  { id: 'a1', text: 'echo 🌊', lang: 'sh', time: 1700000000000, cwd: '/home/user', status: 0, durationMs: 4 },
  {
    id: 'b2',
    text: 'loop {\nsay "x"\n}',
    lang: 'egg',
    time: 1700000060000,
    cwd: '/tmp',
    status: 130,
    durationMs: 2500,
  },
];

describe('recalling', () => {
  test('Up and Down walk the lines that start with what was typed', async () => {
    const terminal = await open();
    await terminal.prepare(': apple', 'true', ': avocado', ': avocado', ': berry');
    for (const [keys, line] of [
      [`: a${up}`, ': avocado'],
      [up, ': apple'],
      [up + down, ': avocado'],
      [down, ': a'],
    ]) {
      terminal.type(keys);
      await terminal.shows([PROMPT + line]);
    }
  });

  test('Ctrl-R searches by any part, and Ctrl-G goes back', async () => {
    const terminal = await open();
    await terminal.prepare('echo Pear tree', 'echo pear jam', 'true');
    terminal.type('kept', ctrl('r'), 'pear');
    await terminal.shows(['sh ~ $ echo pear jam', 'search: pear']);
    terminal.type(ctrl('r'), 'x');
    await terminal.shows(['sh ~ $ echo Pear tree', 'not found: pearx']);
    terminal.type(ctrl('g'));
    await terminal.shows(['sh ~ $ kept']);
    await terminal.run(`${ctrl('r')}treex${backspace}`);
    await terminal.shows(['sh ~ $ echo Pear tree', 'Pear tree', 'sh ~ $']);
  });

  test('the grey suggestion prefers what succeeded in this folder', async () => {
    const terminal = await open();
    await terminal.prepare('test here', 'test 1 = 2', 'cd /tmp', 'test there', 'cd');
    terminal.type('tes');
    await terminal.shows(['sh ~ $ test here'], [0, 10]);
    expect(terminal.cell(0, 10)?.getFgColor()).toBe(8);
    terminal.type(alt('f'));
    await terminal.shows(['sh ~ $ test here'], [0, 11]);
    terminal.type(right);
    await terminal.shows(['sh ~ $ test here'], [0, 16]);
  });

  test('Enter does not take the suggestion', async () => {
    const terminal = await open();
    await terminal.prepare('echo one two');
    await terminal.run('echo one');
    await terminal.shows(['sh ~ $ echo one', 'one', 'sh ~ $']);
  });

  test('Alt-. brings back last words, as they were quoted', async () => {
    const terminal = await open();
    await terminal.prepare(': x "a b"', ': last');
    terminal.type('cat ', alt('.'));
    await terminal.shows(['sh ~ $ cat last']);
    terminal.type(alt('.'), alt('.'));
    await terminal.shows(['sh ~ $ cat "a b"']);
  });

  test("a sandbox's prompts share it", async () => {
    const first = await open();
    const second = await open({ sandbox: first.sandbox });
    await first.run(': shared');
    second.type(up);
    await second.shows(['sh ~ $ : shared']);
  });
});

describe('what is kept', () => {
  test('time, folder, status and duration; no line that starts with a space; no secret', async () => {
    const terminal = await open();
    const made = [];
    terminal.sandbox.history.watch((entries) => made.push(...entries));
    const before = Date.now();
    await terminal.prepare(' cd /tmp', "sleep 0.05; test !'hunter2'! = x");
    expect(made).toMatchObject([
      { text: "sleep 0.05; test !'***'! = x", lang: 'sh', cwd: '/tmp', status: 1 },
    ]);
    expect(made[0].time).toBeGreaterThanOrEqual(before);
    expect(made[0].durationMs).toBeGreaterThanOrEqual(50);
  });

  test('a secret leaves the screen when its line is entered, and the command still gets it', async () => {
    const terminal = await open();
    await terminal.run("printf %s !'hunter2'! | wc -c");
    await terminal.shows(["sh ~ $ printf %s !'***'! | wc -c", '7', 'sh ~ $']);
  });

  test('history -d erases one entry and -c all of them, and the host hears of it', async () => {
    const terminal = await open();
    const erased = [];
    terminal.sandbox.history.watchErased((ids) => erased.push(ids.length));
    await terminal.prepare(': a', ': b', ': c', ' history -d 1; history -d -1');
    await terminal.run(' history; history -d 7; history -c; history');
    expect(terminal.lines.slice(1)).toEqual(['    1  : b', 'history: there is no entry 7', 'sh ~ $']);
    expect(erased).toEqual([1, 1, 1]);
  });

  test('the oldest entries go once there are too many, and the rest keep their numbers', () => {
    const store = new HistoryStore();
    const entry = (time) => ({ ...SAMPLE_ENTRIES[0], id: `${time}`, time });
    store.add(Array.from({ length: HISTORY_SIZE }, (_, time) => entry(time)));
    expect([store.firstNumber, store.entries[0].time]).toEqual([1, 0]);
    store.add([entry(HISTORY_SIZE), entry(5)]);
    expect([store.firstNumber, store.entries[0].time, store.entries.length]).toEqual([2, 1, HISTORY_SIZE]);
  });
});

describe('export and import', () => {
  test('merge by time, and twice adds nothing', async () => {
    const terminal = await open({ columns: 70, files: { old: SAMPLE } });
    await terminal.prepare('history export >/dev/null');
    await terminal.run(' history import old; history export | history import; history -l 3 | head -1');
    expect(terminal.lines.slice(2, 5)).toEqual([
      '2 of 2 entries were new',
      '0 of 3 entries were new',
      '    1  2023-11-14 22:13:20     4ms    0  sh  /home/user  echo 🌊',
    ]);
  });

  test('version 1 is read and written as it was frozen', () => {
    expect(parseHistory(Buffer.from(SAMPLE))).toEqual(SAMPLE_ENTRIES);
    expect(formatHistory(SAMPLE_ENTRIES)).toBe(SAMPLE);
  });

  test.each([
    ['a BOM and CRLF', Buffer.from(`\ufeff${SAMPLE.replaceAll('\n', '\r\n\r\n')}`)],
    ['UTF-16', Buffer.from(`\ufeff${SAMPLE}`, 'utf16le')],
  ])('a file saved with %s is the same', (_name, bytes) => {
    expect(parseHistory(bytes)).toEqual(SAMPLE_ENTRIES);
  });

  test.each([
    ['ls -l\n', 1, "not a history file; 'history export' writes one"],
    [SAMPLE.slice(0, -9), 3, 'the line is damaged or cut off'],
    [SAMPLE.replace('"status":0', '"status":"0"'), 2, "the entry's 'status' must be a number"],
    [SAMPLE.replace('"version":1', '"version":2'), 1, 'this release reads version 1, not 2'],
  ])('a bad file is refused with its line (%#)', (text, line, message) => {
    expect(parseHistory(Buffer.from(text))).toEqual({ line, message });
  });
});
