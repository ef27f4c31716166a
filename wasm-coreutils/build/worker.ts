// A child process of the build. It compiles each job that it is sent, and answers with a report.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { compile } from './compile.ts';
import { type Job, manifestOf, OUT } from './modules.ts';

export interface Report {
  readonly ok: boolean;
  readonly text: string;
}

async function build(job: Job): Promise<Report> {
  const started = performance.now();
  try {
    const manifest = manifestOf(job);
    const binary = await compile(job);
    writeFileSync(join(OUT, `${job.module}.wasm`), binary);
    writeFileSync(join(OUT, `${job.module}.json`), `${JSON.stringify(manifest)}\n`);
    const kilobytes = (gzipSync(binary, { level: 9 }).length / 1000).toFixed(1);
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    return { ok: true, text: `${kilobytes} KB gzipped${job.fast ? ' (unoptimised)' : ''}, ${seconds} s` };
  } catch (error) {
    return { ok: false, text: `failed\n${error instanceof Error ? error.message : String(error)}` };
  }
}

process.on('message', (job: Job) => void build(job).then((report) => process.send?.(report)));
