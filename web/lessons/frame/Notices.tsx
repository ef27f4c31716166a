import type { ReactElement } from 'react';
import { Banner } from '../../shared/ui/Banner.tsx';
import { Button } from '../../shared/ui/Button.tsx';
import { useStore } from '../../shared/ui/hooks.ts';
import { NoticeList } from '../../shared/ui/NoticeList.tsx';
import { Store } from '../../shared/ui/store.ts';
import { isSaving } from '../../shared/workbench/storage/saver.ts';
import { STORAGE_TROUBLE } from '../model/progress-book.ts';
import { exportProgress } from '../model/transfer.ts';
import { useSchool } from './context.ts';

const isDismissed = new Store(false);

export function Notices(): ReactElement {
  const school = useSchool();
  const savesFiles = useStore(isSaving);
  const trouble = useStore(school.progress.trouble) ?? (savesFiles ? undefined : STORAGE_TROUBLE);
  return (
    <>
      {!useStore(isDismissed) && trouble && (
        <Banner tone="warning" text={`Your progress isn’t saved: ${trouble}. Export it before you leave.`}>
          <Button onClick={() => void exportProgress(school)}>Export</Button>
          <Button icon="close" label="Dismiss" onClick={() => isDismissed.set(true)} />
        </Banner>
      )}
      <NoticeList except="storage" />
    </>
  );
}
