import { structuredPatch } from 'diff';
import { useMemo, useState, type ReactElement } from 'react';
import type { FileEntry } from 'tidepool-sh';
import { formatBytes, formatCount } from '../../format.ts';
import type { ChangeSet } from '../model/change-log.ts';
import { contentOf, sameBytes } from '../model/entries.ts';
import type { Difference } from '../model/file-mirror.ts';
import { shortPath } from '../model/paths.ts';
import { describeFormat, MAX_EDITED_BYTES, readText } from '../model/text-file.ts';
import { Button } from '../../ui/Button.tsx';
import { useStore } from '../../ui/hooks.ts';
import { useBench } from '../context.ts';
import { Icon } from '../../ui/Icon.tsx';
import './changes.css';

const MAX_FILES = 200;
const MAX_DIFF_LINES = 400;
const DIFF_TIMEOUT_MS = 300;
/** Up to this many files, the newest set shows its diffs unasked. */
const FEW_FILES = 3;

export function Changes(): ReactElement {
  const { changes, runner } = useBench();
  const sets = useStore(changes.sets);
  const state = useStore(runner.state);
  const lastRun = sets.find(({ origin, undoing }) => origin === 'run' && !undoing);

  return (
    <section className="changes" aria-label="What changed" tabIndex={0}>
      {sets.length === 0 && (
        <p className="empty">
          {state.phase === 'ended'
            ? 'The last run changed no files.'
            : 'The files that a run makes, changes or removes show here.'}
        </p>
      )}
      {sets.map((set, index) => (
        <article key={set.time} className={set.undoing ? 'undone' : undefined}>
          <div className="set-head">
            <h2>{set.label}</h2>
            <time>{set.undoing ? 'undone' : new Date(set.time).toLocaleTimeString()}</time>
            <Button icon="undo" onClick={() => void changes.toggle(set)}>
              {set.undoing ? 'Redo' : set === lastRun ? 'Undo last run' : 'Undo'}
            </Button>
          </div>
          <Files set={set} startsOpen={index === 0 && set.differences.length <= FEW_FILES} />
        </article>
      ))}
    </section>
  );
}

function Files({ set: { differences }, startsOpen }: { set: ChangeSet; startsOpen: boolean }): ReactElement {
  return (
    <>
      {differences.slice(0, MAX_FILES).map((difference) => (
        <FileChange key={difference.path} difference={difference} startsOpen={startsOpen} />
      ))}
      {differences.length > MAX_FILES && (
        <p className="note">and {formatCount(differences.length - MAX_FILES, 'more change')}</p>
      )}
    </>
  );
}

function FileChange({
  difference,
  startsOpen,
}: {
  difference: Difference;
  startsOpen: boolean;
}): ReactElement {
  const { path, before, after } = difference;
  const [isOpen, setOpen] = useState(startsOpen && (after ?? before)?.kind !== 'directory');
  const verb = before && after ? 'changed' : after ? 'made' : 'removed';
  return (
    <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name={isOpen ? 'down' : 'right'} />
        <span className={`verb ${verb}`}>{verb}</span>{' '}
        <code>
          {shortPath(path)}
          {(after ?? before)?.kind === 'directory' && '/'}
        </code>
      </summary>
      {isOpen && <Diff {...difference} />}
    </details>
  );
}

function Diff({ before, after }: Difference): ReactElement {
  const lines = useMemo(() => diffLines(before, after), [before, after]);
  const [was, is] = [describe(before), describe(after)];
  const Line = { '+': 'ins', '-': 'del' } as const;
  return (
    <>
      {(!lines?.length || (before && after && was !== is)) && (
        <p className="note">{[was, is].filter(Boolean).join(' → ')}</p>
      )}
      {!!lines?.length && (
        <pre className="diff">
          {lines.slice(0, MAX_DIFF_LINES).map((line, index) => {
            const Tag = line[0] === '+' || line[0] === '-' ? Line[line[0]] : 'span';
            return <Tag key={index}>{`${line.replaceAll('\r', '␍')}\n`}</Tag>;
          })}
          {lines.length > MAX_DIFF_LINES && (
            <span>… and {formatCount(lines.length - MAX_DIFF_LINES, 'more line')}</span>
          )}
        </pre>
      )}
    </>
  );
}

function textOf(entry: FileEntry | undefined): ReturnType<typeof readText> {
  const content = contentOf(entry) ?? new Uint8Array();
  return content.length > MAX_EDITED_BYTES ? undefined : readText(content);
}

/** What a diff of its lines does not show. */
function describe(entry: FileEntry | undefined): string {
  if (!entry) return '';
  if (entry.kind === 'symlink') return `link to ${entry.target}`;
  const mode = `mode ${entry.mode.toString(8)}`;
  if (entry.kind !== 'file') return `${entry.kind === 'fifo' ? 'FIFO' : 'folder'}, ${mode}`;
  const read = textOf(entry);
  return `${read ? describeFormat(read.format) : formatBytes(entry.content.length)}, ${mode}`;
}

/** Undefined where either side is binary or huge. */
function diffLines(before: FileEntry | undefined, after: FileEntry | undefined): string[] | undefined {
  if (sameBytes(contentOf(before), contentOf(after))) return [];
  const [old, current] = [textOf(before)?.text, textOf(after)?.text];
  if (old === undefined || current === undefined) return undefined;
  const patch = structuredPatch('', '', old, current, '', '', { context: 2, timeout: DIFF_TIMEOUT_MS });
  if (!patch) return [...marked('-', old), ...marked('+', current)];
  return patch.hunks.flatMap(({ newStart, lines }) =>
    newStart > 1 ? [`@ line ${newStart}`, ...lines] : lines,
  );
}

/** For texts too unlike to match up in time. */
function marked(sign: string, text: string): string[] {
  return text === ''
    ? []
    : text
        .replace(/\n$/, '')
        .split('\n')
        .map((line) => sign + line);
}
