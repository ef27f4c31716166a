import type { LanguageName } from 'tidepool-sh';

/** For code that must check a name without downloading the engine. The type keeps it complete. */
const NAMES: Readonly<Record<LanguageName, true>> = {
  egg: true,
  sh: true,
  yok: true,
  atom: true,
  blueshell: true,
  trash: true,
};

export function isLanguageName(name: unknown): name is LanguageName {
  return typeof name === 'string' && Object.hasOwn(NAMES, name);
}
