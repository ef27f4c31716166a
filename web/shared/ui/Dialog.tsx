import { useEffect, useId, useRef, type ReactElement, type ReactNode } from 'react';
import { Button } from './Button.tsx';

export interface DialogProps {
  readonly onClose: () => void;
}

interface FrameProps extends DialogProps {
  readonly title: string;
  readonly className?: string;
  readonly children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. The element marked `data-first` gets the focus. */
export function Dialog({ title, className = '', onClose, children }: FrameProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>('[data-first]')?.focus();
    return () => opener?.focus();
  }, []);

  return (
    <dialog
      ref={dialog}
      className={`dialog ${className}`}
      aria-labelledby={titleId}
      onClose={onClose}
      onMouseDown={(event) => event.target === dialog.current && onClose()}
    >
      <div className="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <Button icon="close" label="Close" onClick={onClose} />
      </div>
      {children}
    </dialog>
  );
}
