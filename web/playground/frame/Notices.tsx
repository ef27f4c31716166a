import type { ReactElement } from 'react';
import { Banner } from '../../shared/ui/Banner.tsx';
import { Button } from '../../shared/ui/Button.tsx';
import { NoticeList } from '../../shared/ui/NoticeList.tsx';
import { useBench } from '../../shared/workbench/context.ts';
import { keepInWorkspace } from '../model/keep.ts';
import { WORKSPACE } from '../model/navigation.ts';
import { useNavigation } from './context.ts';

export function Notices(): ReactElement {
  const bench = useBench();
  const navigation = useNavigation();
  return (
    <>
      {bench.space !== WORKSPACE && (
        <Banner tone="info" text="This is a copy, opened from a link. Your own workspace is untouched.">
          <Button onClick={() => void keepInWorkspace(bench, navigation)}>Keep a copy</Button>
          <Button onClick={() => void navigation.goToWorkspace()}>Back to my workspace</Button>
        </Banner>
      )}
      <NoticeList />
    </>
  );
}
