// The `time` keyword. All processor time counts as the user's, since there is no other kind here.
import { getScalar } from '../state/access.ts';
import { ExitRequest } from '../state/errors.ts';
import type { Run } from '../state/shell.ts';
import { finished } from '../state/step.ts';

const USUAL_FORMAT = '\nreal\t%3lR\nuser\t%3lU\nsys\t%3lS';
const PORTABLE_FORMAT = 'real %2R\nuser %2U\nsys %2S';

export function formatDuration(milliseconds: number, digits = 3, withMinutes = true): string {
  const seconds = Math.floor(milliseconds / 10 ** (3 - digits)) / 10 ** digits;
  return withMinutes
    ? `${Math.floor(seconds / 60)}m${(seconds % 60).toFixed(digits)}s`
    : seconds.toFixed(digits);
}

export function compileTime(body: Run, portable: boolean): Run {
  return function* (shell) {
    const { process } = shell;
    const spent = (): number => process.cpuMs + process.childrenSpentMs;
    const [startedAt, spentBefore] = [performance.now(), spent()];
    let outcome: number | ExitRequest;
    try {
      outcome = yield* finished(body(shell));
    } catch (thrown) {
      // What ends the shell, under `set -e` for one, is still timed.
      if (!(thrown instanceof ExitRequest)) throw thrown;
      outcome = thrown;
    }
    const [real, user] = [performance.now() - startedAt, spent() - spentBefore];
    const format = portable ? PORTABLE_FORMAT : (getScalar(shell, 'TIMEFORMAT') ?? USUAL_FORMAT);
    const report = format.replace(/%(?:([%P])|(\d?)(l?)([RUS]))/g, (_, lone, digits, long, which) => {
      if (lone) return lone === '%' ? '%' : (real > 0 ? (100 * user) / real : 0).toFixed(2);
      return formatDuration(
        which === 'R' ? real : which === 'U' ? user : 0,
        Math.min(3, Number(digits || 3)),
        long !== '',
      );
    });
    if (format !== '') shell.report(`${report}\n`);
    if (outcome instanceof ExitRequest) throw outcome;
    return outcome;
  };
}
