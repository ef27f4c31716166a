import { languages, type LanguageInfo, type LanguageName } from 'tidepool-sh';

export function languageInfo(name: LanguageName): LanguageInfo {
  const info = languages.find((language) => language.name === name);
  if (!info) throw new Error(`unknown language: ${name}`);
  return info;
}

/** By its `#!` line, or else its extension. Undefined for a file that is no script. */
export function languageOfFile(path: string, text = ''): LanguageInfo | undefined {
  const command = /^#!\s*\S*\/(?:env\s+)?(\w+)/.exec(text)?.[1].replace(/^bash$/, 'sh');
  const named = languages.find(({ name }) => name === command);
  return named ?? languages.find(({ extension }) => path.endsWith(extension));
}
