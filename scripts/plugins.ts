// Rolldown plugins that the builds share.
import { readFile } from 'node:fs/promises';
import type { Plugin } from 'rolldown';

export function virtualModule(id: string, code: string): Plugin {
  return {
    name: id,
    resolveId: (source) => (source === id ? `\0${id}` : null),
    load: (resolved) => (resolved === `\0${id}` ? code : null),
  };
}

/** `file.css?inline` is the style sheet's text, as in Vite. Any other is dropped: a shadow tree would not see it. */
export function inlineStyles(): Plugin {
  const prefix = '\0css:';
  return {
    name: 'inline-styles',
    async resolveId(source, importer, { custom }) {
      if (custom?.isStyleSheet || !/\.css(\?inline)?$/.test(source)) return null;
      if (source.endsWith('.css')) return prefix;
      const file = await this.resolve(source.replace('?inline', ''), importer, {
        custom: { isStyleSheet: true },
      });
      return file && `${prefix}${file.id}.js`;
    },
    async load(id) {
      if (!id.startsWith(prefix)) return null;
      const css = id === prefix ? '' : await readFile(id.slice(prefix.length, -'.js'.length), 'utf8');
      return `export default ${JSON.stringify(css.replace(/\/\*.*?\*\//gs, '').replace(/\s+/g, ' '))};`;
    },
  };
}
