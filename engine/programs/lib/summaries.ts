// The first sentence of each command's help, so that a list of commands need not download them all.
// `npm run docs:commands` writes the JSON file.
import summaries from '../summaries.json';

export const SUMMARIES: ReadonlyMap<string, string> = new Map(Object.entries<string>(summaries));
