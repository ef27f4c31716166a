// What the prompt adds to a language's own "command not found".
import { nearestName } from '../text/nearest.ts';

const NO_NETWORK = 'Tidepool has no network';
const NO_PACKAGES = 'Tidepool has no packages; a program built for WASI runs as ./tool.wasm';
const NO_ROOT = 'there is no root here, and your home folder and /tmp need none';

const ABSENT = new Map([
  ['curl', NO_NETWORK],
  ['wget', NO_NETWORK],
  ['ssh', NO_NETWORK],
  ['scp', NO_NETWORK],
  ['ping', NO_NETWORK],
  ['git', `${NO_NETWORK} to clone from or push to; diff and patch are here`],
  ['sudo', NO_ROOT],
  ['su', NO_ROOT],
  ['apt', NO_PACKAGES],
  ['apt-get', NO_PACKAGES],
]);

/** Why a well-known command is absent, or else the one of `known` that was probably meant. */
export function missingCommandHint(name: string, known: Iterable<string>): string | undefined {
  const reason = ABSENT.get(name);
  if (reason) return `${name} is left out: ${reason}`;
  const nearest = nearestName(name, known);
  return nearest && `did you mean '${nearest}'?`;
}
