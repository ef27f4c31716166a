import { print } from '../exec/output.ts';
import type { Builtin } from '../state/shell.ts';
import { decodeEscapes } from '../syntax/escapes.ts';

const OPTIONS = /^-[neE]+$/;

export const echo: Builtin = (shell, argv) => {
  let escapes = shell.options.xpg_echo;
  let ending = '\n';
  let first = 1;
  const takesOptions = !(escapes && shell.options.posix);
  for (; takesOptions && argv[first]?.[0] === '-' && OPTIONS.test(argv[first]); first++) {
    for (const letter of argv[first].slice(1)) {
      if (letter === 'n') ending = '';
      else escapes = letter === 'e';
    }
  }
  let line = '';
  for (let index = first; index < argv.length; index++) {
    if (index > first) line += ' ';
    const decoded = escapes ? decodeEscapes(argv[index], 'echo') : undefined;
    line += decoded ? decoded.text : argv[index];
    if (decoded?.stopped) return print(shell, line);
  }
  return print(shell, line + ending);
};
