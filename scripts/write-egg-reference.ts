// `npm run docs:egg`
import { writeFile } from 'node:fs/promises';
import { EGG_REFERENCE_PATH, generateEggReference } from './egg-reference.ts';

await writeFile(EGG_REFERENCE_PATH, generateEggReference());
