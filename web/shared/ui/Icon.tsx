import type { ReactElement } from 'react';

/** Outlines on a grid of 16. */
const PATHS = {
  play: 'M4.5 2.8v10.4L13 8z',
  stop: 'M4 4h8v8H4z',
  bug: 'M5 6.5h6V10a3 3 0 0 1-6 0zM6 6.5V5a2 2 0 0 1 4 0v1.5M2 9.5h3m6 0h3M2.8 5 5 7m8.2-2L11 7m-8.2 7 2.6-2.2m7.8 2.2-2.6-2.2',
  link: 'm6.5 9.5 3-3M7.2 4.3l1-1a3.1 3.1 0 0 1 4.5 4.5l-1 1M8.8 11.7l-1 1a3.1 3.1 0 0 1-4.5-4.5l1-1',
  more: 'M3 7.5v1h.5v-1zm4.75 0v1h.5v-1zm4.75 0v1h.5v-1z',
  close: 'm4.5 4.5 7 7m0-7-7 7',
  plus: 'M8 3.5v9M3.5 8h9',
  right: 'm6 4 4 4-4 4',
  down: 'm4 6 4 4 4-4',
  up: 'm4 10 4-4 4 4',
  file: 'M3.5 2h5.5l3.5 3.5V14h-9zM9 2v3.5h3.5',
  folder: 'M2 3.5h4l1.5 2H14V13H2z',
  newFile: 'M3.5 2h5.5l3.5 3.5V14h-9zM8 7v4M6 9h4',
  newFolder: 'M2 3.5h4l1.5 2H14V13H2zM8 7.7v3.2M6.4 9.3h3.2',
  sidebar: 'M2 3h12v10H2zm4 0v10',
  download: 'M8 2.5v8M4.8 7.5 8 10.7l3.2-3.2M3 13.5h10',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7',
  check: 'm3.5 8.5 3 3 6-7',
  alert: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zm0 3v3.5M8 11v.01',
  resume: 'M3 3v10M6.5 3v10L13.5 8z',
  over: 'M2.5 8.5a5.6 5.6 0 0 1 10.5-1.5M13.5 3.5V7H10M7.7 11.5v.6h.6v-.6z',
  into: 'M8 2v7.5M5 6.7l3 3 3-3M7.7 13v.6h.6V13z',
  out: 'M8 10V2.5M5 5.3l3-3 3 3M7.7 13v.6h.6V13z',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactElement {
  return (
    <svg className={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
