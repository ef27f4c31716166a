// The notices that must travel with the libraries that are bundled into dist/.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Plugin } from 'rolldown';

/** AssemblyScript's standard library is compiled into the utilities. */
const bundled = new Set(['assemblyscript']);

export function noteBundled(path: string): void {
  const name = /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(path)?.[1];
  if (name) bundled.add(name);
}

export const collectLicenses: Plugin = {
  name: 'licenses',
  renderChunk(_code, chunk) {
    chunk.moduleIds.forEach(noteBundled);
    return null;
  },
};

async function noticeOf(name: string): Promise<string> {
  const folder = join('node_modules', name);
  const { version, license, homepage } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'));
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|notice|copying|third)/i.test(file));
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), 'utf8')));
  return [`## ${name} ${version} (${license})`, ...(homepage ? [homepage] : []), ...texts].join('\n\n');
}

export async function licensesPage(): Promise<string> {
  const notices = await Promise.all([...bundled].sort().map(noticeOf));
  return `# Libraries in Tidepool's engine\n\n${notices.join('\n\n')}\n`;
}
