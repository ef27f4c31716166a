// `npm run docs:commands`, after a build. Build again afterwards, as the engine holds the summaries.
import { writeFile } from 'node:fs/promises';
import { generateCommandDocs } from './command-docs.ts';

for (const [path, text] of await generateCommandDocs()) await writeFile(path, text);
