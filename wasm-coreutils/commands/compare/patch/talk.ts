// What patch says and asks.
import { isTerminal } from '../../../lib/descriptors.ts';
import { die } from '../../../lib/errors.ts';
import { openInput } from '../../../lib/input.ts';
import { printError, stdout } from '../../../lib/output.ts';

let speaksOnStderr = false;

/** For when the patched text goes to standard output. */
export function speakOnStderr(): void {
  speaksOnStderr = true;
}

export function say(text: string): void {
  if (speaksOnStderr) printError(text);
  else stdout.text(text);
}

export function fatal(message: string): void {
  die('**** ' + message);
}

/** With no terminal the answer is empty, which takes the default. */
export function ask(question: string): string {
  say(question);
  const terminal = isTerminal(1) ? openInput('/dev/tty') : null;
  const isAnswered = terminal != null && terminal.nextLine();
  const answer = isAnswered ? terminal!.text() : '';
  if (!isAnswered) say('\n');
  if (terminal) terminal.close();
  return answer;
}
