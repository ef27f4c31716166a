// Puts the starters on a workbench.
import type { LanguageName } from 'tidepool-sh';
import type { Desk } from '../../shared/workbench/model/desk.ts';
import { HOME, isInside } from '../../shared/workbench/model/paths.ts';
import type { Workbench } from '../../shared/workbench/model/workbench.ts';
import { isStarter, starterFiles, starterScript } from './starters.ts';

/** A starter that nobody has touched gives way to the new language's. The user's own text stays. */
export function setLanguage({ script, active }: Desk, lang: LanguageName): void {
  if (isStarter(script.text.value)) script.edit(starterScript(lang));
  script.lang.set(lang);
  active.set(script);
}

/** Goes back to the starter script and the sample files. */
export async function resetToStarters(bench: Workbench): Promise<void> {
  await bench.reset('Reset', (box) => {
    const homeAndAbove = [...bench.files.entries].filter(([path]) => path === HOME || isInside(HOME, path));
    const folders = homeAndAbove.map(([path, entry]) => [path, { ...entry, mode: 0o755 }] as const);
    bench.desk.script.edit(starterScript(bench.desk.script.lang.value));
    return box.restore(new Map([...folders, ...starterFiles()]));
  });
}
