// Transcripts: tests that read like a terminal. `NAME.LANG.transcript` holds cases in the language LANG.
//
//     needs: gawk bc                 before the first case: what real bash needs to replay this file
//     == a title starts a case       each case has a sandbox of its own
//     ~ why real bash differs        an sh case with this line is not replayed on real bash
//     $ a script                     each is a new process, on the files that the earlier ones left
//     > its next line
//     a line of stdout
//     | $ a line of stdout that is empty, ends in a blank, or would be taken for something else
//     \ no newline                   the line above does not end in one
//     ! a line of stderr
//     ? 1                            the status, unless it is 0
//
// Blank lines are ignored. A control character in output is written as its Unicode picture, such as ␀ or ␛.

export interface Outcome {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
}

export interface Step {
  readonly source: string;
  /** The lines under it, as `formatOutcome` writes them. */
  readonly expected: string;
}

export interface Case {
  readonly title: string;
  readonly line: number;
  /** Why real bash gives something else. */
  readonly difference: string | undefined;
  readonly steps: readonly Step[];
}

export interface Transcript {
  /** The text before the first case. */
  readonly header: string;
  readonly needs: readonly string[];
  readonly cases: readonly Case[];
}

const NEEDS_BAR = /^$|\s$|^(==|[~$>|\\!?])( |$)/;
const CONTROL_PICTURES = 0x2400;

function visible(text: string): string {
  return text.replace(/[\0-\x08\x0b-\x1f]/g, (control) =>
    String.fromCharCode(CONTROL_PICTURES + control.charCodeAt(0)),
  );
}

function marked(mark: string, line: string): string {
  return line === '' ? mark : `${mark} ${line}`;
}

function formatStream(text: string, formatLine: (line: string) => string): string[] {
  const lines = visible(text).split('\n');
  const last = lines.pop();
  return [...lines.map(formatLine), ...(last ? [formatLine(last), '\\ no newline'] : [])];
}

export function formatOutcome({ stdout, stderr, exitCode }: Outcome): string {
  return [
    ...formatStream(stdout, (line) => (NEEDS_BAR.test(line) ? marked('|', line) : line)),
    ...formatStream(stderr, (line) => marked('!', line)),
    ...(exitCode === 0 ? [] : [`? ${exitCode}`]),
  ].join('\n');
}

function parseStep(lines: readonly string[]): Step {
  const end = lines.findIndex((line, index) => index > 0 && !/^>( |$)/.test(line));
  const script = end < 0 ? lines : lines.slice(0, end);
  const expected = lines.slice(script.length).filter((line) => line !== '');
  return { source: script.map((line) => line.slice(2)).join('\n'), expected: expected.join('\n') };
}

/** Cuts lines into groups, each starting at a line with `mark`. The first group is what comes before. */
function groupAt(lines: readonly string[], mark: string): string[][] {
  const groups: string[][] = [[]];
  for (const line of lines) {
    if (line.startsWith(`${mark} `)) groups.push([]);
    groups[groups.length - 1].push(line);
  }
  return groups;
}

export function parseTranscript(text: string): Transcript {
  const [header, ...groups] = groupAt(text.split('\n'), '==');
  let nextLine = header.length + 1;
  const cases = groups.map((group): Case => {
    const line = nextLine;
    nextLine += group.length;
    const [[title, ...notes], ...steps] = groupAt(group, '$');
    if (steps.length === 0) throw new Error(`line ${line}: this case has no "$ " line`);
    const reasons = notes.filter((note) => note.startsWith('~ ')).map((note) => note.slice(2));
    return {
      title: title.slice(3),
      line,
      difference: reasons.join(' ') || undefined,
      steps: steps.map(parseStep),
    };
  });
  const needs = header.flatMap((line) =>
    line.startsWith('needs:') ? line.trim().split(/\s+/).slice(1) : [],
  );
  return { header: header.join('\n').trim(), needs, cases };
}

export function formatCase({ title, difference, steps }: Case): string {
  const lines = [`== ${title}`, ...(difference ? [`~ ${difference}`] : [])];
  for (const { source, expected } of steps) {
    lines.push(...source.split('\n').map((line, index) => marked(index === 0 ? '$' : '>', line)));
    if (expected) lines.push(expected);
  }
  return `${lines.join('\n')}\n`;
}

export function formatTranscript({ header, cases }: Transcript): string {
  return [...(header ? [`${header}\n`] : []), ...cases.map(formatCase)].join('\n');
}
