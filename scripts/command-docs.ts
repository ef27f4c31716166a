// Builds, from each command's own `--help`, the table in docs/ and the summaries that completion shows.
import { createSandbox } from '../testing/sandbox.ts';
import { type Help, parseHelp } from '../engine/programs/lib/help.ts';

const INTRODUCTION = `# Commands

Every command in \`/usr/bin\`. \`man NAME\` or \`NAME --help\` gives its options; one that is not listed there is
refused by name. They behave as Debian 12's do, apart from the differences below. \`npm run docs:commands\` writes
this page from those help texts.
`;

async function readHelps(): Promise<Map<string, Help>> {
  const box = await createSandbox({ worker: false });
  const helps = new Map<string, Help>();
  try {
    const listing = await box.run('cd /usr/bin; printf "%s\\n" *', { lang: 'sh' });
    for (const name of listing.stdout.trimEnd().split('\n')) {
      const help = parseHelp((await box.run('/usr/bin/help "$1"', { lang: 'sh', args: [name] })).stdout);
      if (help.summary === '') throw new Error(`${name} --help has no usage line with a summary under it`);
      helps.set(name, help);
    }
  } finally {
    await box.dispose();
  }
  return helps;
}

/** The text of each generated file, by its path from the project's root. */
export async function generateCommandDocs(): Promise<Map<string, string>> {
  const helps = [...(await readHelps())];
  const cell = (text: string): string => text.replace(/[\\|*_<>[\]`$]/g, '\\$&');
  const rows = helps.map(
    ([name, help]) => `| \`${name}\` | ${cell(help.summary)} | ${cell(help.differences)} |\n`,
  );
  const table = `| Command | What it does | Differences from GNU |\n| --- | --- | --- |\n${rows.join('')}`;
  const summaries = Object.fromEntries(helps.map(([name, help]) => [name, help.summary]));
  return new Map([
    ['docs/commands.md', `${INTRODUCTION}\n${table}`],
    ['engine/programs/summaries.json', `${JSON.stringify(summaries, undefined, 2)}\n`],
  ]);
}
