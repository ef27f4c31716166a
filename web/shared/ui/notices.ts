// What the page has to tell the user, and what it is waiting for.
import { errorMessage } from '../format.ts';
import { Store } from './store.ts';

export interface Notice {
  /** A notice replaces any earlier one on its topic. */
  readonly topic: string;
  readonly tone: 'info' | 'warning' | 'error';
  readonly text: string;
  readonly action?: { readonly label: string; readonly perform: () => void };
}

export const notices = new Store<readonly Notice[]>([]);

/** What is in progress, each as a phrase such as `Packing the zip`. */
export const activities = new Store<readonly { readonly label: string }[]>([]);

export function notify(notice: Notice): void {
  notices.set([...notices.value.filter(({ topic }) => topic !== notice.topic), notice]);
}

export function dismiss(topic: string): void {
  const remaining = notices.value.filter((notice) => notice.topic !== topic);
  if (remaining.length < notices.value.length) notices.set(remaining);
}

export async function withProgress<T>(label: string, work: Promise<T>): Promise<T> {
  const activity = { label };
  activities.set([...activities.value, activity]);
  try {
    return await work;
  } finally {
    activities.set(activities.value.filter((other) => other !== activity));
  }
}

/** Does something that the user asked for, with progress. A failure becomes a notice, and gives undefined. */
export async function attempt<T>(label: string, work: () => Promise<T>): Promise<T | undefined> {
  dismiss('failure');
  try {
    return await withProgress(label, work());
  } catch (error) {
    notify({ topic: 'failure', tone: 'error', text: `${label} failed: ${errorMessage(error)}` });
    return undefined;
  }
}
