// Runs a script or a prompt on this process's own streams.
import { readFile } from 'node:fs/promises';
import { isAbsolute, relative, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { createSandbox, languages } from '../../index.ts';
import { decodeScript } from '../../text/encodings.ts';
import type { LanguageName, Sandbox, ScriptOptions } from '../api.ts';
import type { Invocation } from './arguments.ts';
import { readFolders } from './copy.ts';
import { runOnPipes, runOnTerminal } from './streams.ts';
import { fileError } from './usage.ts';

const NOT_FOUND = 127;

function languageOf(file: string, source: string): LanguageName | undefined {
  const byExtension = languages.find(({ extension }) => file.endsWith(extension))?.name;
  if (byExtension || file.endsWith('.bash')) return byExtension ?? 'sh';
  const interpreter = /^#![ \t]*(?:\S*\/)?(\S+)(?:[ \t]+(?:-S[ \t]+)?(\S+))?/.exec(source);
  const command = interpreter?.[1] === 'env' ? interpreter[2] : interpreter?.[1];
  return command === 'bash' ? 'sh' : languages.find(({ name }) => name === command)?.name;
}

/** A script inside a copied folder goes by its name in the sandbox, so that it finds its neighbours. */
function nameOf(file: string, copies: readonly string[]): string {
  const inside = copies
    .map((folder) => relative(folder, file))
    .find((path) => !path.startsWith('..') && !isAbsolute(path));
  return inside?.replaceAll(sep, '/') ?? file;
}

async function scriptOf(
  invocation: Invocation,
): Promise<{ source: string; options: ScriptOptions } | undefined> {
  const { lang, args, file = process.stdin.isTTY ? undefined : '-' } = invocation;
  if (invocation.source !== undefined) return { source: invocation.source, options: { lang, args } };
  if (file === undefined) return undefined;
  if (file === '-') return { source: decodeScript(await buffer(process.stdin)), options: { lang, args } };
  const source = decodeScript(
    await readFile(file).catch((error) => Promise.reject(fileError(file, error, NOT_FOUND))),
  );
  return {
    source,
    options: { lang: lang ?? languageOf(file, source), args, name: nameOf(file, invocation.copies) },
  };
}

async function runPrompt(box: Sandbox, lang: LanguageName | undefined): Promise<number> {
  for (;;) {
    const { exitCode, reason } = await runOnTerminal((streams) => box.openPrompt({ ...streams, lang }));
    if (reason !== 'restart') return exitCode;
    process.stderr.write(
      '\ntidepool: a program would not stop, so the shell was restarted; the files are kept\n',
    );
  }
}

export async function runInSandbox(invocation: Invocation): Promise<number> {
  const script = await scriptOf(invocation);
  const box = await createSandbox({ snapshot: await readFolders(invocation.copies) });
  try {
    if (!script) return await runPrompt(box, invocation.lang);
    const run =
      process.stdin.isTTY && process.stdout.isTTY && process.stderr.isTTY ? runOnTerminal : runOnPipes;
    const { exitCode } = await run((streams) => box.start(script.source, { ...script.options, ...streams }));
    return exitCode;
  } finally {
    await box.dispose();
  }
}
