// The names of packed files, and of what they unpack to.
import { baseName } from '../../fs/paths.ts';

const KNOWN_SUFFIXES = ['.gz', '.z', '.taz', '.tgz', '-gz', '-z', '_z'];
/** Tried in turn when the file to unpack is not there under the name given. */
export const IMPLIED_SUFFIXES = ['.gz', '.z', '-z', '.Z'];

/** The end of `path` that marks it as packed, as it is spelled there. `own` is the one from `-S`. */
export function packedSuffix(path: string, own: string): string | undefined {
  const name = baseName(path).toLowerCase();
  const suffix = [own.toLowerCase(), ...KNOWN_SUFFIXES].find(
    (each) => name.length > each.length && name.endsWith(each),
  );
  return suffix && path.slice(-suffix.length);
}

export function unpackedName(path: string, own: string): string {
  const suffix = packedSuffix(path, own);
  if (!suffix) return path;
  return path.slice(0, -suffix.length) + (/^\.t[ag]z$/i.test(suffix) ? '.tar' : '');
}

/** The name that a header stores, in the folder of the packed file. It can name no other folder. */
export function storedName(path: string, stored: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1) + baseName(stored);
}
