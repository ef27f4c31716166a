// embed.js: the one script that a page needs. It finds the rest beside itself, whatever origin that is.
import { defineTidePool } from './element.ts';
import { enhance } from './enhance.ts';

export { enhance };

/** Changes with each release, so that a cache never mixes the files of two. */
declare const RELEASE: string;

function loaderOf<Module>(name: string): () => Promise<Module> {
  let failures = 0;
  return async () => {
    try {
      // A browser remembers that an import failed, so each new try asks under a new address.
      return await import(
        /* @vite-ignore */ new URL(`${name}?v=${RELEASE}#${failures}`, import.meta.url).href
      );
    } catch (error) {
      failures++;
      throw error;
    }
  };
}

defineTidePool({
  runtime: loaderOf('embed-runtime.js'),
  terminal: loaderOf('embed-terminal.js'),
  playground: new URL('./', import.meta.url).href,
});

for (const { src, dataset } of document.querySelectorAll<HTMLScriptElement>('script[data-selector]')) {
  if (src === import.meta.url) enhance(dataset.selector ?? '', dataset);
}
