// `console` examples: `$ ` commands, each followed by its output.
import type { EditorServices } from '../api.ts';

export interface TranscriptCommand {
  readonly source: string;
  /** Its lines as they are written, prompts included. */
  readonly typed: readonly string[];
  readonly output: readonly string[];
  /** The index of its first line of output among the transcript's lines. */
  readonly outputStart: number;
}

const startsCommand = (line: string): boolean => line.startsWith('$ ') || line === '$';
const withoutPrompt = (line: string): string => line.replace(/^>( |$)/, '');

/** A command goes on for as long as sh's parser wants more, so output that starts with `>` stays output. */
export async function splitTranscript(text: string, editor: EditorServices): Promise<TranscriptCommand[]> {
  const lines = text.replace(/\n$/, '').split('\n');
  const isUnfinished = async (source: string): Promise<boolean> =>
    (await editor.analyze(source, 'sh')).diagnostics.some(({ incomplete }) => incomplete);

  const commands: TranscriptCommand[] = [];
  let at = lines.findIndex(startsCommand);
  while (at >= 0 && at < lines.length) {
    const start = at;
    let source = lines[at++].slice(2);
    while (at < lines.length && (await isUnfinished(source))) source += `\n${withoutPrompt(lines[at++])}`;
    const outputStart = at;
    while (at < lines.length && !startsCommand(lines[at])) at++;
    commands.push({
      source,
      typed: lines.slice(start, outputStart),
      output: lines.slice(outputStart, at),
      outputStart,
    });
  }
  return commands;
}

/** The commands alone, found by their prompts. For copying, which must not wait for the engine. */
export function transcriptCommands(text: string): string {
  const typed = text.match(/^\$ .*(?:\n> .*)*/gm) ?? [];
  return typed.map((command) => `${command.replace(/^[$>] /gm, '')}\n`).join('');
}
