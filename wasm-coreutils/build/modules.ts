// What the modules are: each folder of commands/, the commands in it, and the sources that it uses.

import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..');
export const OUT = join(ROOT, 'out');

export interface Command {
  /** Relative to ROOT. */
  readonly file: string;
  /** The file's own name, then its aliases. */
  readonly names: readonly string[];
}

export interface Job {
  readonly module: string;
  /** Unoptimised, with function names kept for profiles and traps. */
  readonly fast: boolean;
}

/** What is written beside a module, as out/MODULE.json. */
export interface Manifest {
  readonly hash: string;
  readonly commands: readonly string[];
}

export const readSource = (file: string): string => readFileSync(join(ROOT, file), 'utf8');

const sourcesIn = (folder: string): string[] =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.ts') && !name.endsWith('.test.ts'))
    .sort()
    .map((name) => `${folder}/${name}`);

export function listModules(): string[] {
  return readdirSync(join(ROOT, 'commands'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && sourcesIn(`commands/${entry.name}`).length > 0)
    .map((entry) => entry.name);
}

export function listCommands(module: string): Command[] {
  return sourcesIn(`commands/${module}`).map((file) => {
    const aliases = /^export const ALIASES\b.*?= (\[.*\]);$/m.exec(readSource(file))?.[1] ?? '';
    const name = file.slice(file.lastIndexOf('/') + 1, -'.ts'.length);
    return { file, names: [name, ...Array.from(aliases.matchAll(/'([^']+)'/g), (match) => match[1])] };
  });
}

/** The text of every file that a module imports, directly or not, by path. */
export function usedSources(module: string): Map<string, string> {
  const sources = new Map<string, string>();
  const visit = (file: string): void => {
    if (sources.has(file)) return;
    const text = readSource(file);
    sources.set(file, text);
    for (const [, path] of text.matchAll(/^(?:import|export|\}).* from '(\.[^']*\.ts)';$/gm)) {
      visit(relative(ROOT, join(ROOT, dirname(file), path)));
    }
  };
  [...sourcesIn('lib/runtime'), ...sourcesIn(`commands/${module}`)].forEach(visit);
  return sources;
}

/** The hash covers all that decides a module's bytes: its sources, this build, the compiler and the mode. */
export function manifestOf({ module, fast }: Job): Manifest {
  const compiler = readFileSync(fileURLToPath(import.meta.resolve('assemblyscript/package.json')), 'utf8');
  const inputs = [fast, compiler, sourcesIn('build').map(readSource), [...usedSources(module)]];
  return {
    hash: createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 16),
    commands: listCommands(module).flatMap((command) => command.names),
  };
}
