import type { ReactElement, ReactNode } from 'react';
import type { Notice } from './notices.ts';

interface BannerProps {
  readonly tone: Notice['tone'];
  readonly text: string;
  /** Its buttons. */
  readonly children?: ReactNode;
}

export function Banner({ tone, text, children }: BannerProps): ReactElement {
  return (
    <div className={`banner ${tone}`}>
      <p role={tone === 'info' ? 'status' : 'alert'}>{text}</p>
      <div>{children}</div>
    </div>
  );
}
