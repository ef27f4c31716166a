import { useState, type ReactElement } from 'react';
import type { JobPicture, PipePicture, ProcessPicture, StreamPicture } from 'tidepool-sh';
import { formatBytes } from '../../format.ts';
import { shortPath } from '../model/paths.ts';
import { Button } from '../../ui/Button.tsx';
import { useStore } from '../../ui/hooks.ts';
import { useBench } from '../context.ts';
import { Menu } from '../../ui/Menu.tsx';
import { describeState, nameOf, pipelinesOf, pipeOf } from './pipelines.ts';
import './processes.css';

const SIGNALS = [
  ['INT', 'interrupt'],
  ['TERM', 'ask to end'],
  ['KILL', 'end at once'],
  ['HUP', 'hang up'],
  ['STOP', 'pause'],
  ['CONT', 'go on'],
  ['USR1', 'its own use'],
];
const SAMPLE_LINES = 12;

/** The picture is lists and words throughout, so a screen reader gets all that the eye does. */
export function Processes(): ReactElement {
  const picture = useStore(useBench().pictures.shown);
  // Each job numbers its pipes afresh, but no process's number comes twice, so a pipe is known by its writer.
  const [openWriter, setOpenWriter] = useState<number>();

  return (
    <section className="processes" aria-label="Processes" tabIndex={0}>
      {!picture?.processes.length && (
        <p className="empty">The processes and pipes of each run show here, live.</p>
      )}
      {picture &&
        pipelinesOf(picture).map((row) => (
          <Pipeline
            key={row[0].pid}
            row={row}
            picture={picture}
            openWriter={openWriter}
            onOpen={setOpenWriter}
          />
        ))}
      {!!picture?.omitted && (
        <p className="omitted">{picture.omitted.toLocaleString('en')} more have ended, and are not shown.</p>
      )}
    </section>
  );
}

interface PipelineProps {
  readonly row: readonly ProcessPicture[];
  readonly picture: JobPicture;
  readonly openWriter: number | undefined;
  readonly onOpen: (writer: number | undefined) => void;
}

function Pipeline({ row, picture, openWriter, onOpen }: PipelineProps): ReactElement {
  const pipes = row.map(({ stdout }) => picture.pipes.find(({ id }) => id === pipeOf(stdout)));
  const opened = row.findIndex(({ pid }) => pid === openWriter);
  const titleOf = (index: number): string =>
    `Pipe from ${nameOf(row[index])}${index + 1 < row.length ? ` to ${nameOf(row[index + 1])}` : ''}`;

  return (
    <>
      <ol className="pipeline">
        {row.map((process, index) => {
          const pipe = pipes[index];
          const isOpen = index === opened;
          return (
            <li key={process.pid}>
              <ProcessCard process={process} />
              {pipe && (
                <Pipe
                  pipe={pipe}
                  title={titleOf(index)}
                  isOpen={isOpen}
                  onClick={() => onOpen(isOpen ? undefined : process.pid)}
                />
              )}
            </li>
          );
        })}
      </ol>
      {pipes[opened] && (
        <Sample pipe={pipes[opened]} title={titleOf(opened)} onClose={() => onOpen(undefined)} />
      )}
    </>
  );
}

function ProcessCard({ process }: { process: ProcessPicture }): ReactElement {
  const { runner } = useBench();
  const { pid, argv, activity, status, signal } = process;
  const command = [nameOf(process), ...argv.slice(1)].join(' ');
  const hasFailed = activity === 'ended' && status !== 0 && signal !== 'PIPE';
  const signals = SIGNALS.map(([name, hint]) => ({
    label: `SIG${name}`,
    hint,
    perform: () => runner.kill(pid, name),
  }));

  return (
    <div
      className={`process ${activity} ${hasFailed ? 'has-failed' : ''}`}
      title={`${command} (process ${pid})`}
    >
      <div>
        <code>{command}</code> <span className="state">{describeState(process)}</span>
        <Redirection operator="<" stream={process.stdin} />
        <Redirection operator=">" stream={process.stdout} />
        <Redirection operator="2>" stream={process.stderr} />
      </div>
      {activity !== 'ended' && <Menu label={`Send a signal to ${nameOf(process)}`} groups={[signals]} />}
    </div>
  );
}

function Redirection({ operator, stream }: { operator: string; stream: StreamPicture }): ReactElement | null {
  if (stream.kind !== 'file') return null;
  const doubling = stream.append && operator !== '<' ? '>' : '';
  return <code className="redirection">{` ${operator}${doubling} ${shortPath(stream.path)}`}</code>;
}

interface PipeProps {
  readonly pipe: PipePicture;
  readonly title: string;
  readonly isOpen: boolean;
  readonly onClick: () => void;
}

function Pipe({ pipe: { fill, capacity, passed }, title, isOpen, onClick }: PipeProps): ReactElement {
  const holding = fill >= capacity ? 'full' : `holding ${formatBytes(fill)} of ${formatBytes(capacity)}`;
  const label = `${title}: ${formatBytes(passed)} passed, ${holding}`;
  return (
    <button
      className={`pipe ${fill >= capacity ? 'full' : ''}`}
      aria-label={label}
      title={label}
      aria-expanded={isOpen}
      onClick={onClick}
    >
      <span className="tube">
        <span style={{ width: fill > 0 ? `max(3px, ${(100 * fill) / capacity}%)` : 0 }} />
      </span>
      {formatBytes(passed)}
    </button>
  );
}

function Sample({
  pipe,
  title,
  onClose,
}: {
  pipe: PipePicture;
  title: string;
  onClose: () => void;
}): ReactElement {
  const lines = new TextDecoder().decode(pipe.sample).replace(/\n$/, '').split('\n');
  const hasMore = lines.length > SAMPLE_LINES || pipe.passed > pipe.sample.length;
  // Control characters are drawn as their Unicode pictures.
  const text = lines
    .slice(0, SAMPLE_LINES)
    .join('\n')
    .replace(/[\x00-\x08\x0b-\x1f]/g, (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)));

  return (
    <figure className="sample">
      <figcaption>
        {title}:{' '}
        {pipe.passed === 0 ? 'nothing has crossed it' : hasMore ? 'the first lines' : 'all that crossed it'}
      </figcaption>
      <Button icon="close" label="Close the sample" onClick={onClose} />
      {pipe.passed > 0 && <pre>{text}</pre>}
    </figure>
  );
}
