// How time and memory grow at ten times the size, and whether anything leaks.
import { setTimeout as delay } from 'node:timers/promises';
import type { LanguageName } from 'tidepool-sh';
import { runScript, withSandbox } from '../testing/sandbox.ts';
import { salesCsv } from './data.ts';
import { measure, milliseconds, startTable } from './measure.ts';
import { timeIn } from './runners.ts';

interface Growth {
  readonly name: string;
  readonly lang: LanguageName;
  /** The larger of the two sizes. */
  readonly size: number;
  /** Prints its size, to show that it did the work. */
  source(size: number): string;
  files?(size: number): Record<string, string>;
}

const MEGABYTE = 1_000_000;

const GROWTHS: readonly Growth[] = [
  {
    name: '1 GB through three stages',
    lang: 'sh',
    size: 1e9,
    source: (n) => `head -c ${n} /dev/zero | tr '\\0' a | wc -c`,
  },
  {
    name: '100,000 appends to a file',
    lang: 'sh',
    size: 1e5,
    source: (n) => `: > f; for ((i = 0; i < ${n}; i++)); do echo $i >> f; done; wc -l < f`,
  },
  {
    name: '100,000 files in a folder',
    lang: 'sh',
    size: 1e5,
    source: (n) => `mkdir d; for ((i = 0; i < ${n}; i++)); do : > d/$i; done; ls d | wc -l; rm -r d`,
  },
  {
    name: 'sh: an array of a million',
    lang: 'sh',
    size: 1e6,
    source: (n) => `for ((i = 0; i < ${n}; i++)); do a+=($i); done; echo \${#a[@]}`,
  },
  {
    name: 'sh: s+=x a million times',
    lang: 'sh',
    size: 1e6,
    source: (n) => `for ((i = 0; i < ${n}; i++)); do s+=x; done; echo \${#s}`,
  },
  {
    name: 'Egg: a List of a million',
    lang: 'egg',
    size: 1e6,
    source: (n) => `a := []; for i in 0..${n} { a.add(i) }; say a.len`,
  },
  {
    name: 'Egg: s += "x" until s.len is a million',
    lang: 'egg',
    size: 1e6,
    source: (n) => `s := ""; while s.len < ${n} { s += "x" }; say s.len`,
  },
  {
    name: 'Egg: indexing along a million é',
    lang: 'egg',
    size: 1e6,
    source: (n) => `s := "é🦀" * ${n / 2}; c := 0; for i in 0..s.len { c += s[i].len }; say c`,
  },
  {
    name: 'Egg: reading 10 MB of CSV',
    lang: 'egg',
    size: 10,
    source: (n) => `assert Path("sales.csv").read.csv.len > ${n * 30_000}; say ${n}`,
    files: (n) => ({ 'sales.csv': salesCsv(n) }),
  },
];

function timeAt(growth: Growth, size: number): Promise<number> {
  return withSandbox({ worker: true, files: growth.files?.(size) }, async (box) => {
    const [{ stdout, ms }] = await measure(
      [() => timeIn(box, { lang: growth.lang, source: growth.source(size) })],
      3,
    );
    if (stdout !== `${size}\n`) throw new Error(`${growth.name} printed ${stdout}`);
    return ms;
  });
}

async function liveMegabytes(): Promise<number> {
  // Array buffers are freed a moment after the collection that finds them dead.
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.();
    await delay(20);
  }
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / MEGABYTE;
}

/** The most resident memory while a pipeline streams, over what there was before. */
function streamingPeak(bytes: number): Promise<number> {
  return withSandbox({}, async (box) => {
    await liveMegabytes();
    const before = process.memoryUsage.rss();
    let peak = before;
    const sampler = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 10);
    await box.run(GROWTHS[0].source(bytes), { lang: 'sh' });
    clearInterval(sampler);
    return (peak - before) / MEGABYTE;
  });
}

/** What stays alive after a thousand more of `step`, once a thousand have warmed it up. */
async function leakOf(step: () => Promise<unknown>): Promise<number> {
  const thousand = async (): Promise<number> => {
    for (let count = 0; count < 1000; count++) await step();
    return liveMegabytes();
  };
  const before = await thousand();
  return (await thousand()) - before;
}

export async function benchGrowth(filter: string): Promise<void> {
  const row = startTable('Work', 'A tenth of it', 'All of it', 'Growth');
  for (const growth of GROWTHS.filter(({ name }) => name.includes(filter))) {
    const [small, large] = [await timeAt(growth, growth.size / 10), await timeAt(growth, growth.size)];
    row(growth.name, milliseconds(small), milliseconds(large), `${(large / small).toFixed(1)}×`);
  }
}

export async function benchMemory(): Promise<void> {
  const row = startTable('Memory, in Node', 'Added');
  const show = (name: string, megabytes: number): void =>
    row(name, `${Math.max(0, megabytes).toFixed(1)} MB`);
  const script = 'seq 9 | tr 1 2 > f';
  await streamingPeak(1e8);
  show('Peak while 100 MB stream through three stages', await streamingPeak(1e8));
  show('Peak while 1 GB does', await streamingPeak(1e9));
  show(
    'Left by 1,000 runs in one sandbox',
    await withSandbox({}, (box) => leakOf(() => box.run(script, { lang: 'sh' }))),
  );
  show('Left by 1,000 sandboxes', await leakOf(() => runScript(script, { lang: 'sh' })));
}
