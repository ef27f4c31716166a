import { useEffect, useState } from 'react';
import { HOME } from '../model/paths.ts';
import { useBench } from '../context.ts';
import { upload, type Upload } from './actions.ts';

async function walk(entry: FileSystemEntry): Promise<Upload[]> {
  const path = entry.fullPath.replace(/^\//, '');
  if (entry.isFile) {
    return [
      {
        path,
        file: await new Promise<File>((resolve, reject) =>
          (entry as FileSystemFileEntry).file(resolve, reject),
        ),
      },
    ];
  }
  const uploads: Upload[] = [{ path }];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A reader gives a folder's entries a batch at a time, and then an empty batch.
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const inner of await Promise.all(batch.map(walk))) inner.forEach((found) => uploads.push(found));
  }
  return uploads;
}

/** The items can be read only during the event, so all are taken before the first `await`. */
async function listDropped({ items }: DataTransfer): Promise<Upload[]> {
  const listings = Array.from(items, (item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry ? walk(entry) : file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(listings)).flat();
}

/** Takes files dropped anywhere on the page: into the tree's folder under the pointer, or else home. */
export function useFileDrop(): boolean {
  const bench = useBench();
  const [isDropping, setDropping] = useState(false);

  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation(); // Or the editor would paste the file's text.
      setDropping(event.type === 'dragover');
      if (event.type !== 'drop') return;
      const row = event.target instanceof Element ? event.target.closest<HTMLElement>('[data-folder]') : null;
      void upload(bench, row?.dataset.folder ?? HOME, listDropped(event.dataTransfer));
    };
    const stop = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, onDrag, { capture: true, signal: stop.signal });
    }
    return () => stop.abort();
  }, [bench]);

  return isDropping;
}
