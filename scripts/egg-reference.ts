// Builds Egg's reference page from the declarations that its checker and its editor help use too.
import type { Section } from '../engine/languages/egg/library/declare.ts';
import {
  GLOBAL_VALUES,
  GLOBALS,
  MEMBER_SECTIONS,
  NAMESPACES,
} from '../engine/languages/egg/library/library.ts';

export const EGG_REFERENCE_PATH = 'docs/egg-reference.md';

const INTRODUCTION = `# Egg's library

Every function and member of [Egg](egg.md). One that needs no arguments is called without parentheses. \`!\` marks a
member that changes its receiver, and is not part of its name. \`?\` marks an argument that may be left out, or a result
that may be nil. \`T\`, \`K\` and \`V\` are the types of a collection's items, keys and values. \`npm run docs:egg\` writes
this page from the library's declarations.
`;

function renderSection({ title, about, members }: Section): string {
  const cell = (text: string): string => text.replaceAll('|', '\\|');
  const rows = Array.from(members.values(), ({ written, help }) => `| \`${written}\` | ${cell(help)} |\n`);
  const paragraphs = [`## ${title}`, about, `| Name | Meaning |\n| --- | --- |\n${rows.join('')}`];
  return paragraphs.filter(Boolean).join('\n\n');
}

export function generateEggReference(): string {
  const sections = [GLOBALS, GLOBAL_VALUES, ...MEMBER_SECTIONS, ...new Set(NAMESPACES.values())];
  return [INTRODUCTION, ...sections.map(renderSection)].join('\n');
}
