import type { ReactElement, ReactNode } from 'react';
import { Button } from './Button.tsx';
import { Dialog, type DialogProps } from './Dialog.tsx';

interface ConfirmProps extends DialogProps {
  readonly title: string;
  /** The label of the button that goes ahead. */
  readonly verb: string;
  readonly onConfirm: () => void;
  /** What will happen. */
  readonly children: ReactNode;
}

export function Confirm({ title, verb, onConfirm, onClose, children }: ConfirmProps): ReactElement {
  const confirm = (): void => {
    onClose();
    onConfirm();
  };

  return (
    <Dialog title={title} onClose={onClose}>
      <div className="dialog-body">
        <p>{children}</p>
        <div className="dialog-actions">
          <Button data-first onClick={onClose}>
            Cancel
          </Button>
          <Button tone="danger" onClick={confirm}>
            {verb}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
