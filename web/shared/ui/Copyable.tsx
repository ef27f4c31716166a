import { useState, type ReactElement } from 'react';
import { copyText } from '../clipboard.ts';
import { Button } from './Button.tsx';

export function Copyable({ label, text, rows }: { label: string; text: string; rows: number }): ReactElement {
  const [copied, setCopied] = useState<string>();
  const field = { 'aria-label': label, readOnly: true, value: text };
  const copy = async (): Promise<void> =>
    setCopied((await copyText(Promise.resolve(text))) ? text : undefined);
  return (
    <div className="copyable" onFocus={({ target }) => (target as Partial<HTMLInputElement>).select?.()}>
      {rows === 1 ? <input {...field} /> : <textarea {...field} rows={rows} wrap="off" />}
      <Button
        aria-label={`Copy ${label.toLowerCase()}`}
        icon={copied === text ? 'check' : undefined}
        onClick={() => void copy()}
      >
        Copy
      </Button>
    </div>
  );
}
