// Builds the modules whose sources have changed: `npm run build:wasm [-- [--fast] MODULE…]`.

import { fork } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, parse } from 'node:path';
import { type Job, listModules, type Manifest, manifestOf, OUT, usedSources } from './modules.ts';
import type { Report } from './worker.ts';

/** Each worker loads a compiler of its own, which takes seconds and hundreds of megabytes. */
const MAX_WORKERS = 4;

function isFresh(job: Job): boolean {
  const manifest = join(OUT, `${job.module}.json`);
  if (!existsSync(manifest) || !existsSync(join(OUT, `${job.module}.wasm`))) return false;
  return (JSON.parse(readFileSync(manifest, 'utf8')) as Manifest).hash === manifestOf(job).hash;
}

const weight = (job: Job): number => [...usedSources(job.module).values()].join('').length;

/** Starts a worker that takes jobs from the shared queue until it is empty. */
function work(queue: Job[]): void {
  const worker = fork(new URL('start-worker.js', import.meta.url), { execArgv: [] });
  let job: Job | undefined;
  const sendNext = (): void => {
    job = queue.shift();
    if (job) worker.send(job);
    else worker.kill();
  };
  const show = ({ ok, text }: Report): void => {
    console.error(`${job?.module}.wasm: ${text}`);
    if (!ok) process.exitCode = 1;
  };
  worker.on('message', (report: Report) => {
    show(report);
    sendNext();
  });
  worker.on('exit', () => job && show({ ok: false, text: 'the compiler stopped unexpectedly' }));
  sendNext();
}

const modules = listModules();
const fast = process.argv.includes('--fast');
const named = process.argv.slice(2).filter((word) => word !== '--fast');
const unknown = named.find((name) => !modules.includes(name));
if (unknown !== undefined) {
  console.error(`There is no module '${unknown}'. The modules are: ${modules.join(', ')}.`);
  process.exit(2);
}

mkdirSync(OUT, { recursive: true });
for (const file of readdirSync(OUT)) {
  if (!modules.includes(parse(file).name)) rmSync(join(OUT, file), { recursive: true });
}
// The heaviest go first, so that the workers finish together.
const queue = (named.length > 0 ? named : modules)
  .map((module) => ({ module, fast }))
  .filter((job) => !isFresh(job))
  .sort((a, b) => weight(b) - weight(a));
const workers = Math.min(queue.length, availableParallelism(), MAX_WORKERS);
for (let count = 0; count < workers; count++) work(queue);
