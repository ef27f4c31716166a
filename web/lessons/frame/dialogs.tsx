import type { ReactElement } from 'react';
import { formatCount } from '../../shared/format.ts';
import { SAFE_LINK_LENGTH } from '../../shared/link.ts';
import { Banner } from '../../shared/ui/Banner.tsx';
import { Confirm } from '../../shared/ui/Confirm.tsx';
import { Copyable } from '../../shared/ui/Copyable.tsx';
import { Dialog, type DialogProps } from '../../shared/ui/Dialog.tsx';
import { useSitting } from './context.ts';

export function ShareDialog({ onClose }: DialogProps): ReactElement {
  const { id, link } = useSitting();
  const url = new URL(`#${link ?? id}`, location.href).href;
  return (
    <Dialog title="Share this lesson" className="share-lesson" onClose={onClose}>
      <div className="dialog-body">
        <p>
          {link ? 'The link holds the whole lesson, so nothing is uploaded.' : 'The link opens this lesson.'}{' '}
          It holds none of your progress or files.
        </p>
        <Copyable label="Link" text={url} rows={1} />
        {url.length > SAFE_LINK_LENGTH && (
          <Banner
            tone="warning"
            text={`At ${formatCount(url.length, 'character')}, this link may be cut off by mail and chat programs. Sending the file is safer.`}
          />
        )}
      </div>
    </Dialog>
  );
}

export function StartOverDialog({ onClose }: DialogProps): ReactElement {
  const sitting = useSitting();
  return (
    <Confirm
      title="Start this lesson over?"
      verb="Start over"
      onConfirm={() => void sitting.startOver()}
      onClose={onClose}
    >
      Its files go back to how they began, and its tasks are unticked. Other lessons stay as they are.
    </Confirm>
  );
}
