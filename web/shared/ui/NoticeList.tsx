import type { ReactElement } from 'react';
import { Banner } from './Banner.tsx';
import { Button } from './Button.tsx';
import { useStore } from './hooks.ts';
import { dismiss, notices } from './notices.ts';

export function NoticeList(): ReactElement[] {
  return useStore(notices).map(({ topic, tone, text, action }) => (
    <Banner key={topic} tone={tone} text={text}>
      {action && <Button onClick={action.perform}>{action.label}</Button>}
      <Button icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
    </Banner>
  ));
}
