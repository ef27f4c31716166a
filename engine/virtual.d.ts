// Modules that scripts/build-library.ts makes.

/** A binary file that is copied beside the engine. The default export is its name for `compileAsset`. */
declare module '*?asset' {
  const name: string;
  export default name;
}

declare module 'virtual:utilities' {
  /** Each multi-call module's asset name, with its commands. */
  export const UTILITY_MODULES: Readonly<Record<string, readonly string[]>>;
}

declare module 'virtual:package' {
  export const VERSION: string;
  /** Where each of the engine's files is. A bundler that moves them rewrites these. */
  export function assetUrls(): Record<string, string>;
  /** The registry without its loaders, which would pull the languages into the caller's bundle. */
  export const LANGUAGE_INFO: readonly import('./host/api.ts').LanguageInfo[];
}
