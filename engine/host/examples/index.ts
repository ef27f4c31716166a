// `tidepool-sh/examples`: runnable examples in Markdown, for the plugins, `tidepool check`, lessons and the
// embed element. Nothing here parses Markdown or loads the engine.
export { matchesOutput } from './compare.ts';
export { type FenceNode, fencesOf, type MarkdownNode } from './mdast.ts';
export { type Playable, playExample, type PlayOptions } from './play.ts';
export { type Example, type Fence, type GivenFile, type Page, type Problem, readExamples } from './read.ts';
export { splitTranscript, type TranscriptCommand, transcriptCommands } from './transcript.ts';
