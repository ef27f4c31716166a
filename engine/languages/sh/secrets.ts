import { analyze } from './editor/analyze.ts';

/** The script with `!'***'!` in place of each `!'secret'!` string, those inside language blocks too. */
export function maskSecrets(text: string): string {
  if (!text.includes("!'")) return text;
  let masked = '';
  let from = 0;
  for (const { kind, start, end } of analyze(text).tokens) {
    if (kind !== 'secret') continue;
    masked += `${text.slice(from, start)}!'***'!`;
    from = end;
  }
  return masked + text.slice(from);
}
