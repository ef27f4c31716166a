import type { ReactElement } from 'react';
import { keepInWorkspace } from '../model/keep.ts';
import { dismiss, notices } from '../model/notices.ts';
import { WORKSPACE } from '../storage/records.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button } from '../ui/Button.tsx';
import { usePlayground, useStore } from '../ui/hooks.ts';

export function Notices(): ReactElement {
  const { bench, navigation } = usePlayground();
  return (
    <>
      {bench.space !== WORKSPACE && (
        <Banner tone="info" text="This is a copy, opened from a link. Your own workspace is untouched.">
          <Button onClick={() => void keepInWorkspace(bench, navigation)}>Keep a copy</Button>
          <Button onClick={() => void navigation.goToWorkspace()}>Back to my workspace</Button>
        </Banner>
      )}
      {useStore(notices).map(({ topic, tone, text, action }) => (
        <Banner key={topic} tone={tone} text={text}>
          {action && <Button onClick={action.perform}>{action.label}</Button>}
          <Button icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
        </Banner>
      ))}
    </>
  );
}
