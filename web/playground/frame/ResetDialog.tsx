import type { ReactElement } from 'react';
import { Button } from '../../shared/ui/Button.tsx';
import { Dialog, type DialogProps } from '../../shared/ui/Dialog.tsx';
import { useBench } from '../../shared/workbench/context.ts';
import { resetToStarters } from '../starters/start-over.ts';

export function ResetDialog({ onClose }: DialogProps): ReactElement {
  const bench = useBench();
  const reset = (): void => {
    onClose();
    void resetToStarters(bench);
  };

  return (
    <Dialog title="Reset the script and files?" onClose={onClose}>
      <div className="dialog-body">
        <p>
          Your script and all your files give way to the starter and the sample files. Your command history
          stays.
        </p>
        <div className="dialog-actions">
          <Button data-first onClick={onClose}>
            Cancel
          </Button>
          <Button tone="danger" onClick={reset}>
            Reset
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
