import { useEffect, useRef, type ReactElement } from 'react';
import { formatCount } from '../../shared/format.ts';
import { SAFE_LINK_LENGTH } from '../../shared/link.ts';
import { Banner } from '../../shared/ui/Banner.tsx';
import { Copyable } from '../../shared/ui/Copyable.tsx';
import { useBench } from '../../shared/workbench/context.ts';
import { embedSnippet, lastRunChanges, type FileChoice, type Link } from './make-link.ts';
import './share.css';

export interface Sharing {
  readonly choice: FileChoice;
  readonly link?: Link;
  readonly isCopied?: boolean;
  readonly failure?: string;
}

interface SharePanelProps extends Sharing {
  readonly onChoose: (choice: FileChoice) => void;
  readonly onClose: () => void;
}

/** Not modal: the link is already copied, so going on with the work is enough to close it. */
export function SharePanel({
  choice,
  link,
  isCopied,
  failure,
  onChoose,
  onClose,
}: SharePanelProps): ReactElement {
  const bench = useBench();
  const panel = useRef<HTMLDivElement>(null);
  const choices: [FileChoice, string][] = [
    ['now', 'As they are'],
    ['none', 'None'],
  ];
  if (lastRunChanges(bench)) choices.splice(1, 0, ['before', 'Before the last run']);

  useEffect(() => panel.current?.showPopover(), []);
  useEffect(() => {
    const closeIfOutside = ({ target }: FocusEvent): void => {
      if (!panel.current?.contains(target as Node)) panel.current?.hidePopover();
    };
    addEventListener('focusin', closeIfOutside);
    return () => removeEventListener('focusin', closeIfOutside);
  }, []);

  return (
    <div
      ref={panel}
      popover="auto"
      className="share"
      role="dialog"
      aria-label="Link and embed snippet"
      onToggle={(event) => event.newState === 'closed' && onClose()}
    >
      {failure && <Banner tone="error" text={`${failure} Leave the files out, or remove the large ones.`} />}
      {link && (
        <>
          <h2>
            <span role="status">{isCopied ? 'Link copied' : 'Your link is ready'}</span>
          </h2>
          <p>
            It holds the script and {formatCount(countFiles(link), 'file')}. Nothing is uploaded, and it never
            runs by itself.
          </p>
          <Copyable label="Link" text={link.url} rows={1} />
          {link.url.length > SAFE_LINK_LENGTH && (
            <Banner
              tone="warning"
              text={`At ${formatCount(link.url.length, 'character')}, this link is too long to paste safely: mail and chat programs may cut it off.`}
            />
          )}
          {link.hasMasks && <Banner tone="info" text="Secrets were replaced by !'***'! in the link." />}
        </>
      )}
      <div className="choices" role="radiogroup" aria-label="Files to include">
        <span>Files</span>
        {choices.map(([value, label]) => (
          <label key={value}>
            <input
              type="radio"
              name="shared-files"
              checked={choice === value}
              onChange={() => onChoose(value)}
            />
            {label}
          </label>
        ))}
      </div>
      {link && (
        <div className="embed">
          <h2>Embed in a page</h2>
          <p>A runnable copy of the script, without the files.</p>
          <Copyable label="Embed snippet" text={embedSnippet(link, location.href)} rows={4} />
        </div>
      )}
    </div>
  );
}

function countFiles({ files }: Link): number {
  return [...files.values()].filter(({ kind }) => kind !== 'directory').length;
}
