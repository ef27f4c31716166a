import type { JobPicture } from 'tidepool-sh';
import { Store } from '../../ui/store.ts';

/** The picture of whichever job started last. Every prompt keeps sending pictures, also while it is idle. */
export class PictureFeed {
  readonly shown = new Store<JobPicture | undefined>(undefined);
  private readonly latest = new WeakMap<object, JobPicture>();
  private source: object | undefined;

  switchTo(source: object): void {
    this.source = source;
    this.shown.set(this.latest.get(source));
  }

  offer(source: object, picture: JobPicture): void {
    this.latest.set(source, picture);
    if (source === this.source) this.shown.set(picture);
  }
}
