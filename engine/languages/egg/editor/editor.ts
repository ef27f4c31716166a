// Diagnostics, completion and hover, from the same parser and checker that a run uses.
import type { Job } from '../../../kernel/jobs.ts';
import type { Analysis, Completion, Hover } from '../../../syntax/editing.ts';
import type { Span } from '../../../syntax/span.ts';
import type { CompletionContext } from '../../language.ts';
import { check, parseIn } from '../checking.ts';
import type { Probe, Slot } from '../lowering/lowering.ts';
import { Scope } from '../lowering/scope.ts';
import type { Word } from '../syntax/ast.ts';
import { entriesFor } from './entries.ts';

/** Put in at the cursor, so that there is a name to find even where nothing has been typed. */
const MARKER = 'ǃ';
/** What may finish a text that is cut off at the cursor, before its brackets are closed and after. */
const ENDINGS = ['', ' {}', ' = 0', ': 0'];

export function analyze(text: string, scope = new Scope()): Analysis {
  const parsed = parseIn(scope, text);
  return { tokens: parsed.tokens, diagnostics: check(parsed, { scope }).diagnostics };
}

function probe(text: string, offset: number, earlier: Scope): Probe['found'] {
  const scope = earlier.successor();
  const request: Probe = { offset };
  check(parseIn(scope, text), { scope, probe: request });
  return request.found;
}

/** A statement that is being typed does not parse, so this tries it cut off at the cursor and finished. */
function probeUnfinished(before: string, after: string, scope: Scope): Probe['found'] {
  const head = before + MARKER;
  const found = probe(head + after, head.length, scope);
  if (found) return found;
  const closers = parseIn(scope, head).missingClosers;
  const inner = /^[^}]*/.exec(closers)?.[0] ?? '';
  for (const ending of ENDINGS) {
    const finished = head + inner + ending;
    const retried = probe(finished + parseIn(scope, finished).missingClosers, head.length, scope);
    if (retried) return retried;
  }
  return undefined;
}

const textOfWord = ({ parts }: Word): string =>
  parts.map((part) => (part.kind === 'text' ? part.text : part.kind === 'home' ? '~' : '')).join('');

function completionsFor(slot: Slot): Completion[] {
  return entriesFor(slot).map(({ name, kind, title, help }) => ({
    text: name,
    kind,
    description: [title === name ? '' : title, help].filter(Boolean).join(' — ') || undefined,
  }));
}

function completeCommand(
  slot: Extract<Slot, { kind: 'command' }>,
  offset: number,
  jobs: readonly Job[],
): CompletionContext | undefined {
  const { callee, words, redirections } = slot.command;
  const holdsCursor = ({ start, end }: Span): boolean => start <= offset && offset < end;
  const targets = redirections.flatMap((each) => ('target' in each ? [each.target] : []));
  const word = [...words, ...targets].find(holdsCursor);
  if (!word) return undefined;
  const span = { start: word.start, end: offset };
  const [typed] = textOfWord(word).split(MARKER);
  // After `>` any file will do, whatever the command.
  const earlier = targets.includes(word)
    ? ['>']
    : [...(callee ? [callee.name] : []), ...words.slice(0, words.indexOf(word)).map(textOfWord)];
  if (earlier.length === 0) return { span, items: completionsFor(slot), words: [typed] };
  if (earlier[0] !== 'fg' && earlier[0] !== 'bg') return { span, items: [], words: [...earlier, typed] };
  return { span, items: jobs.map(({ id, text }) => ({ text: `%${id}`, kind: 'job', description: text })) };
}

export function complete(
  text: string,
  offset: number,
  scope = new Scope(),
  jobs: readonly Job[] = [],
): CompletionContext | undefined {
  const found = probeUnfinished(text.slice(0, offset), text.slice(offset), scope);
  if (!found) return undefined;
  const { span, slot } = found;
  if (slot.kind === 'command') return completeCommand(slot, offset, jobs);
  const items = completionsFor(slot).filter((item) => !item.text.includes(MARKER));
  return { span: { start: span.start, end: offset }, items };
}

export function hover(text: string, offset: number): Hover | undefined {
  const found = probe(text, offset, new Scope());
  if (!found) return undefined;
  const { slot } = found;
  const { start, end } =
    slot.kind === 'command' ? (slot.command.callee ?? slot.command.words[0]) : found.span;
  const name = text.slice(start, end);
  const entries = entriesFor(slot).filter((entry) => entry.name === name && entry.kind !== 'keyword');
  if (entries.length === 0 || offset > end) return undefined;
  return { span: { start, end }, title: entries[0].title, text: entries[0].help ?? '' };
}
