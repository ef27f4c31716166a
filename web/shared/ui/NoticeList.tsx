import type { ReactElement } from 'react';
import { Banner } from './Banner.tsx';
import { Button } from './Button.tsx';
import { useStore } from './hooks.ts';
import { dismiss, notices } from './notices.ts';

/** `except` is a topic that the page reports in words of its own. */
export function NoticeList({ except }: { except?: string }): ReactElement[] {
  const shown = useStore(notices).filter(({ topic }) => topic !== except);
  return shown.map(({ topic, tone, text, action }) => (
    <Banner key={topic} tone={tone} text={text}>
      {action && <Button onClick={action.perform}>{action.label}</Button>}
      <Button icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
    </Banner>
  ));
}
