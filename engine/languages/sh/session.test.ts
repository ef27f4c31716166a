// sh at a prompt. What each test expects is what bash 5.2 does at its own, apart from the look of the prompt.
import { describe, expect, test } from 'vitest';
import { ctrl, HeadlessTerminal } from '../../../testing/headless-terminal.ts';

const open = (files = {}) => HeadlessTerminal.open({ columns: 80, rows: 30, files });

/** The rows that commands wrote: all but the prompts. */
const outputOf = (terminal) => terminal.lines.filter((line) => !/^sh ~ /.test(line));

/** Presses keys that end the line without running it, and waits for the next prompt. */
async function press(terminal, keys) {
  const seen = terminal.marks.length;
  terminal.type(keys);
  await terminal.until(() => expect(terminal.marks.slice(seen)).toContain('A'));
}

const WAITER = "sh -c 'echo ready; sleep 100'";

describe('prompts and start-up', () => {
  test('~/.bashrc runs first, and an error in it leaves a working prompt', async () => {
    const terminal = await open({ '.bashrc': "alias hi='echo hello'\nnope\n" });
    await terminal.until(() => expect(terminal.lines.at(-1)).toMatch(/^sh ~ /));
    await terminal.run('hi');
    expect(outputOf(terminal)).toEqual([expect.stringContaining('nope: command not found'), 'hello']);
  });

  test('PS1, PS2, PS0 and PROMPT_COMMAND', async () => {
    const rc = String.raw`PS1='\W \# \! \j $last> '; PS2='more> '; PS0='go\n'; PROMPT_COMMAND='last=$?'`;
    const terminal = await open({ '.bashrc': rc });
    await terminal.run(' cd /tmp');
    await terminal.run('echo "a\rb" $?');
    await terminal.shows([
      '~ 1 1 0 0>  cd /tmp',
      'go',
      'tmp 2 1 0 0> echo "a',
      'more> b" $?',
      'go',
      'a',
      'b 0',
      'tmp 3 2 0 0>',
    ]);
  });

  test('a substitution in PS1 leaves $? alone', async () => {
    const terminal = await open({ '.bashrc': "PS1='$(true)> '" });
    await terminal.run('(exit 3)');
    await terminal.run('echo $?');
    expect(terminal.lines[2]).toBe('3');
  });

  test('an error ends the line, and not the shell', async () => {
    const terminal = await open();
    await terminal.run('set -u; echo $nope; echo same line');
    await terminal.run('echo next line');
    expect(outputOf(terminal)).toEqual(['bash: nope: unbound variable', 'next line']);
  });
});

describe('jobs', () => {
  test('Ctrl-Z stops one, bg and %1 & continue it, and fg brings it back for Ctrl-C', async () => {
    const terminal = await open();
    await terminal.answer(WAITER, 'ready', ctrl('z'));
    await terminal.run('echo $?; bg; kill -STOP %1; wait %1; %1 &');
    await terminal.run('jobs');
    await terminal.answer('fg', WAITER, ctrl('c'));
    await terminal.run('echo $?; jobs');
    expect(outputOf(terminal)).toEqual([
      'ready',
      '^Z',
      `[1]+  Stopped                 ${WAITER}`,
      '148',
      `[1]+ ${WAITER} &`,
      `[1]+ ${WAITER} &`,
      `[1]+  Running                 ${WAITER} &`,
      WAITER,
      '^C',
      '130',
    ]);
  });

  test('Ctrl-Z ends the loop that its job was in', async () => {
    const terminal = await open();
    await terminal.answer(`for i in 1 2; do ${WAITER}; echo no; done; echo after`, 'ready', ctrl('z'));
    expect(outputOf(terminal).slice(1)).toEqual(['^Z', expect.stringContaining('Stopped'), 'after']);
  });

  test('one that reads the terminal from the background stops, and reads once it is in front', async () => {
    const terminal = await open();
    await terminal.prepare('tr a-z A-Z & wait $!');
    await terminal.answer('fg', 'tr a-z A-Z', `tide\r${ctrl('d')}`);
    expect(terminal.lines).toContain('TIDE');
  });

  test('one that has ended is reported once, with its secrets masked', async () => {
    const terminal = await open();
    await terminal.run("test !'hunter2'! = x & while kill -0 $! 2>&-; do sleep 0.01; done");
    await terminal.run('jobs');
    expect(outputOf(terminal).slice(1)).toEqual(["[1]+  Exit 1                  test !'***'! = x"]);
  });

  test.each([
    ['exit', 'exit\r'],
    ['Ctrl-D', ctrl('d')],
  ])('%s leaves a stopped job only at the second try in a row', async (_, keys) => {
    const terminal = await open();
    await terminal.answer(WAITER, 'ready', ctrl('z'));
    await press(terminal, keys);
    await terminal.prepare(':', ':');
    await press(terminal, keys);
    expect(outputOf(terminal)).toEqual(['There are stopped jobs.']);
    terminal.type(keys);
    expect((await terminal.task.finished).reason).toBe('exit');
  });

  test('IGNOREEOF counts the Ctrl-Ds that do not leave', async () => {
    const terminal = await open({ '.bashrc': 'IGNOREEOF=1' });
    await press(terminal, ctrl('d'));
    expect(outputOf(terminal)).toEqual(['Use "exit" to leave the shell.']);
    terminal.type(ctrl('d'));
    expect((await terminal.task.finished).exitCode).toBe(0);
  });
});

describe('Ctrl-C', () => {
  test.each([
    'while :; do :; done',
    'for i in 1 2; do sleep 100; done',
    'x=$(sleep 100)',
    'read x',
    'sleep 100 | cat',
  ])('ends the whole line of %s', async (command) => {
    const terminal = await open();
    await terminal.answer(`echo ready; ${command}; echo no`, 'ready', ctrl('c'));
    await terminal.run('echo $?');
    expect(outputOf(terminal)).toEqual(['ready', '^C', '130']);
  });

  test('at the prompt it sets $? and runs the trap', async () => {
    const terminal = await open({ '.bashrc': "trap 'echo caught' INT" });
    await press(terminal, `half${ctrl('c')}`);
    await terminal.run('echo $?');
    expect(outputOf(terminal)).toEqual(['caught', '130']);
  });
});

describe('read', () => {
  test.each([
    ['-p shows its prompt', "read -p 'name: ' x", 'sea star\r', ['name: sea star', '[sea star]']],
    ['-s shows nothing that is typed', "read -sp 'name: ' x", 'hunter2\r', ['name: [hunter2]']],
    ['-n needs no Enter', "read -n 2 -p 'name: ' x", 'é!', ['name: é![é!]']],
  ])('%s', async (_, command, keys, rows) => {
    const terminal = await open();
    await terminal.answer(`${command}; echo "[$x]"`, 'name:', keys);
    expect(outputOf(terminal)).toEqual(rows);
  });

  test('the terminal echoes again after Ctrl-C in -s', async () => {
    const terminal = await open();
    await terminal.answer("read -sp 'key:' x", 'key:', ctrl('c'));
    await terminal.answer("read -p 'name:' x", 'name:', 'seen\r');
    expect(terminal.lines).toContain('name:seen');
  });
});

describe('completion', () => {
  test.each([
    ['a word that is also a folder', 'complete -W test mk', 'mk te', 'mk test '],
    ['a folder', 'complete -d mk', 'mk a', 'mk a\\ b/'],
    ['with no space', 'complete -o nospace -W host: mk', 'mk h', 'mk host:'],
    ['by a function', 'f() { COMPREPLY=("$2-$3-$COMP_CWORD"); }; complete -F f mk', 'mk a b', 'mk a b-a-2 '],
    ['after compopt', 'f() { COMPREPLY=(abc); compopt -o nospace; }; complete -F f mk', 'mk a', 'mk abc'],
    ['a path, by default', 'complete -o default -W zzz mk', 'mk te', 'mk test/'],
    ['a path after a redirection', 'complete -W zzz mk', 'mk >te', 'mk >test/'],
    ['a variable in braces', 'tidal=1', 'echo ${tid', 'echo ${tidal}'],
    ['a variable to unset', 'tidal=1', 'unset tid', 'unset tidal'],
    ['a function to unset', 'tidal() { :; }', 'unset -f tid', 'unset -f tidal '],
    ['an option of set', ':', 'set -eo pi', 'set -eo pipefail '],
    ['an option of shopt', ':', 'shopt -s nullg', 'shopt -s nullglob '],
    ['a signal to send', ':', 'kill -TE', 'kill -TERM '],
    ['a signal to trap', ':', 'trap : SIGIN', 'trap : SIGINT '],
    ['the only job', 'sleep 100 &', 'fg ', 'fg %1 '],
  ])('%s', async (_, setUp, typed, line) => {
    const terminal = await open({ 'test/x': '', 'a b/x': '' });
    await terminal.prepare(setUp);
    terminal.type(typed, '\t', '.');
    await terminal.shows([`sh ~ $ ${line}.`]);
  });

  test('a function sees the line as it is written', async () => {
    const terminal = await open();
    await terminal.prepare('f() { seen="$COMP_LINE|$COMP_POINT|${COMP_WORDS[1]}"; }; complete -F f mk');
    await press(terminal, `true; mk  "x y" z\t${ctrl('c')}`);
    await terminal.run('echo "$seen"');
    expect(outputOf(terminal)).toEqual(['mk  "x y" z|11|"x y"']);
  });
});
