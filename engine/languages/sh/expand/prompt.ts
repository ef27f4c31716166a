// The backslash escapes of PS1 and its kin.
import { baseName } from '../../../fs/paths.ts';
import { strftime } from '../../../text/strftime.ts';
import { getScalar } from '../state/access.ts';
import type { Shell } from '../state/shell.ts';
import { byteCharacter } from '../syntax/escapes.ts';
import { abbreviateHome } from './tilde.ts';

const ESCAPE = /\\([0-7]{3}|D\{[^}]*\}?|[^])/g;
const CLOCKS = new Map(Object.entries({ d: '%a %b %d', t: '%T', T: '%I:%M:%S', '@': '%I:%M %p', A: '%R' }));
const FIXED = new Map(
  Object.entries({
    a: '\x07',
    e: '\x1b',
    n: '\n',
    r: '\r',
    u: 'user',
    v: '5.2',
    V: '5.2.15',
    $: '$',
    '[': '',
    ']': '',
  }),
);

function workingDirectory(shell: Shell): string {
  const path = abbreviateHome(shell, getScalar(shell, 'PWD') ?? shell.directory);
  const kept = Number(getScalar(shell, 'PROMPT_DIRTRIM'));
  const [first, ...names] = path.split('/');
  return kept > 0 && names.length > kept ? `${first && '~/'}.../${names.slice(-kept).join('/')}` : path;
}

function textOf(shell: Shell, escape: string): string | undefined {
  const clock = escape.startsWith('D{') ? escape.slice(2).replace(/\}$/, '') || '%X' : CLOCKS.get(escape);
  if (clock) return strftime(clock, Math.floor(Date.now() / 1000), getScalar(shell, 'TZ'));
  const host = getScalar(shell, 'HOSTNAME') ?? '';
  switch (escape) {
    case 'h':
      return host.split('.')[0];
    case 'H':
      return host;
    case 'j':
      return String(shell.jobs.jobs.length);
    case 'l':
      return 'tty';
    case 's':
      return baseName(shell.scriptName);
    case 'w':
      return workingDirectory(shell);
    case 'W':
      return baseName(workingDirectory(shell));
    case '!':
      return String(shell.historyNumber);
    case '#':
      return String(shell.commandNumber);
    default:
      return FIXED.get(escape);
  }
}

/** With `promptvars` the result is expanded next, so what the escapes give is quoted against that. */
export function decodePrompt(shell: Shell, prompt: string): string {
  return prompt.replace(ESCAPE, (whole, escape: string) => {
    if (escape === '\\') return escape;
    if (/^[0-7]{3}/.test(escape)) return byteCharacter(parseInt(escape, 8) & 0xff).replace('\0', '');
    const text = textOf(shell, escape);
    return text === undefined ? whole : shell.options.promptvars ? text.replace(/[$`\\]/g, '\\$&') : text;
  });
}
