// What words need as they run: the variables that trash itself provides, splicing, globs and matching.
import { checkListLength, checkStringLength, fail, limitError } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import type { Native } from '../../../runtime/functions.ts';
import { expandGlob } from '../../../runtime/glob.ts';
import { invalidRegex } from '../../../runtime/regex.ts';
import { Dict, type Guard, List, type Value } from '../../../runtime/values.ts';
import { compilePattern, escapePattern, hasWildcards } from '../../../text/pattern.ts';
import { compileExtended, type PosixRegex } from '../../../text/posix-regex.ts';
import type { Sigil } from '../syntax/ast.ts';
import { textOf } from '../values/text.ts';
import { describe, refuse, typeName } from '../values/values.ts';
import { type Shell, shellOf } from './shell.ts';

interface Provided {
  /** As it is usually written. */
  readonly sigil: Sigil;
  readonly help: string;
  readonly read: (shell: Shell) => Value;
}

export const PROVIDED: ReadonlyMap<string, Provided> = new Map<string, Provided>([
  ['0', { sigil: '~', help: "The script's name.", read: ({ script }) => script.name }],
  ['?', { sigil: '~', help: 'The status of the last statement.', read: ({ status }) => status }],
  ['args', { sigil: '^', help: "The script's arguments.", read: ({ script }) => script.args }],
  [
    'match',
    { sigil: '^', help: 'What the last =~ matched, and then its groups.', read: ({ match }) => match },
  ],
  ['self', { sigil: '%', help: "The script's own process.", read: ({ script }) => script.self }],
  ['last', { sigil: '%', help: 'The newest job.', read: ({ script }) => script.jobs.started.at(-1) ?? null }],
]);

/** What a name reads as while no variable of the script's has a value for it. */
export function readOutside(sigil: Sigil, name: string): Native {
  const index = Number(name) - 1;
  if (/^\d/.test(name) && sigil === '%') return (fiber) => shellOf(fiber).script.jobs.started[index] ?? null;
  const provided = PROVIDED.get(name);
  // `last` is a likely name for a variable of one's own, which starts as nil like any other.
  if (provided && (provided.sigil !== '%' || sigil === '%')) return (fiber) => provided.read(shellOf(fiber));
  if (/^\d/.test(name)) return (fiber) => shellOf(fiber).script.args.items[index] ?? null;
  return ({ process }) => process.env.get(name) ?? null;
}

const INSISTED = { '^': 'list', '`': 'map', '%': 'process' };

export function sigilGuard(sigil: keyof typeof INSISTED, name: string): Guard {
  const wanted = INSISTED[sigil];
  const hint = `~${name} takes any value; for plain text, quote it: '${sigil}${name}'`;
  return {
    admit: (value) =>
      typeName(value) === wanted
        ? value
        : fail('type', `${sigil}${name} must be a ${wanted}, but it is ${describe(value)}`, hint),
  };
}

/** Makes one list of the values, with the items of those that `partsOf` takes apart. */
export function splice(
  { process }: Fiber,
  values: readonly Value[],
  partsOf: (value: Value, index: number) => readonly Value[] | undefined,
): List {
  const items: Value[] = [];
  values.forEach((value, index) => {
    const parts = partsOf(value, index) ?? [value];
    checkListLength(process.limits, items.length + parts.length);
    for (const part of parts) items.push(part);
  });
  return new List(items);
}

export function itemsOfSplat(value: Value): readonly Value[] {
  return value instanceof List ? value.items : refuse("a list after '*'", value);
}

export function itemsIfList(value: Value): readonly Value[] | undefined {
  return value instanceof List ? value.items : undefined;
}

/** What `for` visits. */
export function itemsOrKeys(value: Value): readonly Value[] | undefined {
  return value instanceof Dict ? [...value.entries.keys()] : itemsIfList(value);
}

export function joinPieces({ process: { limits } }: Fiber, pieces: readonly Value[]): string {
  // Adding strings copies nothing, so a loop that keeps appending stays linear.
  let text = '';
  for (const piece of pieces) {
    const more = textOf(piece, limits);
    checkStringLength(limits, text.length + more.length);
    text += more;
  }
  return text;
}

/** Only the pieces that `isPattern` marks can hold wildcards. */
function patternOf({ process }: Fiber, pieces: readonly Value[], isPattern: readonly boolean[]): string {
  return pieces
    .map((piece, index) => (isPattern[index] ? piece : escapePattern(textOf(piece, process.limits))))
    .join('');
}

export function globber(isPattern: readonly boolean[]): Native {
  return (fiber, pieces) => {
    const { files, limits } = fiber.process;
    const pattern = patternOf(fiber, pieces, isPattern);
    const paths = hasWildcards(pattern) ? expandGlob(files, pattern, { limit: limits.expansionWords }) : [];
    if (paths.length > limits.expansionWords) throw limitError(limits, 'expansionWords');
    return new List(paths.length > 0 ? paths : [joinPieces(fiber, pieces)]);
  };
}

/** Its first argument is the text to match. */
export function globMatcher(isPattern: readonly boolean[]): Native {
  return (fiber, [text, ...pieces]) => compilePattern(patternOf(fiber, pieces, isPattern)).test(String(text));
}

export function matchRegex(fiber: Fiber, [subject, pattern]: Value[]): Value {
  const { limits, kernel } = fiber.process;
  const [text, source] = [textOf(subject, limits), textOf(pattern, limits)];
  let regex: PosixRegex;
  try {
    regex = compileExtended(source);
  } catch (error) {
    throw invalidRegex(source, error);
  }
  kernel.checkpoint();
  const found = regex.exec(text);
  const shell = shellOf(fiber);
  shell.match = new List(Array.from(found ?? [], (group: string | undefined) => group ?? ''));
  return shell.settle(found !== undefined);
}
