import type { ReactElement } from 'react';
import { Confirm } from '../../shared/ui/Confirm.tsx';
import type { DialogProps } from '../../shared/ui/Dialog.tsx';
import { useBench } from '../../shared/workbench/context.ts';
import { resetToStarters } from '../starters/start-over.ts';

export function ResetDialog({ onClose }: DialogProps): ReactElement {
  const bench = useBench();
  return (
    <Confirm
      title="Reset the script and files?"
      verb="Reset"
      onConfirm={() => void resetToStarters(bench)}
      onClose={onClose}
    >
      Your script and all your files give way to the starter and the sample files. Your command history stays.
    </Confirm>
  );
}
