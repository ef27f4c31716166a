import { useEffect, useRef, type KeyboardEvent, type ReactElement } from 'react';
import { moveFocus } from './arrow-keys.ts';
import { Icon } from './Icon.tsx';

export interface Tab {
  readonly key: string | number;
  readonly label: string;
  readonly title?: string;
  readonly selected: boolean;
  readonly select: () => void;
  readonly close?: () => void;
}

export function Tabs({ label, tabs }: { label: string; tabs: readonly Tab[] }): ReactElement {
  const list = useRef<HTMLDivElement>(null);
  const selectedKey = tabs.find(({ selected }) => selected)?.key;

  useEffect(() => {
    const tab = list.current?.querySelector<HTMLElement>('[aria-selected="true"]');
    if (tab) list.current?.scrollTo({ left: tab.offsetLeft + tab.offsetWidth - list.current.clientWidth });
  }, [selectedKey]);

  const closeByKey = (event: KeyboardEvent, { close }: Tab): void => {
    if (event.key !== 'Delete' || !close) return;
    const { previousElementSibling, nextElementSibling } = event.currentTarget;
    ((previousElementSibling ?? nextElementSibling) as HTMLElement | null)?.focus();
    close();
  };

  return (
    <div
      ref={list}
      className="tabs"
      role="tablist"
      aria-label={label}
      onKeyDown={(event) => moveFocus(event, '[role="tab"]', 'row')}
    >
      {tabs.map((tab, index) => (
        <button
          key={tab.key}
          role="tab"
          title={tab.title}
          aria-selected={tab.selected}
          aria-keyshortcuts={tab.close && 'Delete'}
          tabIndex={tab.selected || (selectedKey === undefined && index === 0) ? 0 : -1}
          onClick={tab.select}
          onAuxClick={(event) => event.button === 1 && tab.close?.()}
          onKeyDown={(event) => closeByKey(event, tab)}
        >
          {tab.label}
          {tab.close && (
            <span
              className="tab-close"
              onClick={(event) => {
                event.stopPropagation();
                tab.close?.();
              }}
            >
              <Icon name="close" />
            </span>
          )}
        </button>
      ))}
    </div>
  );
}
