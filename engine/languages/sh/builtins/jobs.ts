// Jobs: listing them, waiting for them, and moving them between foreground and background.
import type { Job, JobTable } from '../../../kernel/jobs.ts';
import { SIGCONT } from '../../../kernel/signals.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { dispatch } from '../exec/dispatch.ts';
import { print } from '../exec/output.ts';
import { statusOf } from '../exec/pipeline.ts';
import { reportDeath, runInForeground } from '../exec/subshell.ts';
import { interruptingSignal, waitFor } from '../exec/traps.ts';
import { assignReference, unsetReference } from '../state/access.ts';
import { BuiltinError } from '../state/errors.ts';
import { parseDecimal } from '../state/integer.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import { finished } from '../state/step.ts';
import { parseReference } from '../syntax/names.ts';
import { type Flags, notAnIdentifier, readFlags } from './flags.ts';
import { eachOperand, reportFailure } from './operands.ts';

const NO_SUCH_CHILD = 127;

export function findJob(shell: Shell, spec = '%%', table: JobTable = shell.listedJobs ?? shell.jobs): Job {
  const job = table.find(spec);
  if (!job) throw new BuiltinError(`${spec === '%%' ? 'current' : spec}: no such job`);
  return job;
}

function jobLine(table: JobTable, job: Job, style: string | undefined): string {
  const { pid } = job.processes[0];
  if (style === 'p') return `${pid}\n`;
  const line = table.format(job);
  return style === 'l' ? line.replace(/(?<=\].) /, ` ${String(pid).padStart(5)}`) : line;
}

export const jobs: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'lnprsx');
  const table = shell.listedJobs ?? shell.jobs;
  if (flags.has('x')) {
    const words = flags.operands.map((word) =>
      word[0] === '%' ? `${findJob(shell, word).processes[0].pid}` : word,
    );
    return words.length > 0 ? dispatch(shell, words, false) : 0;
  }
  shell.jobsShownAt = shell.commandNumber;
  const named = flags.operands.length > 0 ? [] : table.jobs;
  const status = eachOperand(shell, 'jobs', flags.operands, (spec) => named.push(findJob(shell, spec)));
  const state = flags.has('r') ? 'running' : flags.has('s') ? 'stopped' : undefined;
  const shown = named.filter(
    (job) => (state ?? job.state) === job.state && !(flags.has('n') && job.state === job.reported),
  );
  const text = shown.map((job) => jobLine(table, job, flags.last('lp'))).join('');
  for (const job of table === shell.jobs && !flags.has('p') ? shown : []) {
    job.reported = job.state;
    if (job.state === 'done') table.remove(job);
  }
  return print(shell, text, status);
};

function controlledJob(shell: Shell, spec: string | undefined): Job {
  if (!shell.options.monitor) throw new BuiltinError('no job control');
  const job = findJob(shell, spec, shell.jobs);
  if (job.state === 'done') throw new BuiltinError('job has terminated');
  job.reported = 'running';
  return job;
}

export const fg: Builtin = function* (shell, argv) {
  const job = controlledJob(shell, readFlags(argv, '').operands[0]);
  yield* finished(print(shell, `${job.text}\n`));
  return yield* runInForeground(shell, job);
};

export const bg: Builtin = (shell, argv) => {
  const { operands } = readFlags(argv, '');
  let text = '';
  const status = eachOperand(shell, 'bg', operands.length > 0 ? operands : ['%%'], (spec) => {
    const job = controlledJob(shell, spec);
    if (job.state === 'running') throw new BuiltinError(`job ${job.id} already in background`, 0);
    text += `[${job.id}]${shell.jobs.marker(job).trim()} ${job.text} &\n`;
    job.signal(SIGCONT);
  });
  return print(shell, text, status);
};

export const disown: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'ahr');
  const all = flags.last('ar') ? shell.jobs.jobs.map(({ id }) => `%${id}`) : ['%%'];
  return eachOperand(shell, 'disown', flags.operands.length > 0 ? flags.operands : all, (spec) => {
    const job = shell.children.get(Number(spec)) ?? findJob(shell, spec, shell.jobs);
    // `-h` only spares a job the SIGHUP that this shell never sends.
    if (flags.has('h') || (flags.has('r') && job.state !== 'running')) return;
    shell.jobs.remove(job);
    for (const { pid } of job.processes) shell.children.delete(pid);
  });
};

function childNamed(shell: Shell, word: string): Job {
  const pid = parseDecimal(word);
  if (pid === undefined && word[0] !== '%') throw new BuiltinError(`\`${word}': not a pid or valid job spec`);
  const job = pid === undefined ? shell.jobs.find(word) : shell.children.get(Number(pid));
  if (job) return job;
  throw new BuiltinError(
    pid === undefined ? `${word}: no such job` : `pid ${pid} is not a child of this shell`,
    NO_SUCH_CHILD,
  );
}

/** Gives the first of the jobs to be over, or the status for a trapped signal that came before. */
function* waitForAny(shell: Shell, candidates: readonly Job[], flags: Flags): Syscall<Job | number> {
  const stopCounts = shell.options.monitor && !flags.has('f');
  const isOver = ({ state }: Job): boolean => state === 'done' || (stopCounts && state === 'stopped');
  const outcome = yield* waitFor(shell, () => {
    const signal = interruptingSignal(shell);
    return signal ? 128 + signal : (candidates.find(isOver) ?? shell.process.childChanged);
  });
  if (typeof outcome === 'number' || outcome.state !== 'done') return outcome;
  if (outcome.reported !== 'done') {
    if (shell.atPrompt && outcome.id > 0) shell.report(shell.jobs.format(outcome));
    else reportDeath(shell, outcome.processes[outcome.processes.length - 1], outcome.text, true);
  }
  outcome.reported = 'done';
  shell.jobs.remove(outcome);
  return outcome;
}

function* waitForAll(shell: Shell, flags: Flags): Syscall<number> {
  const lastSubstitution = shell.children.get(shell.lastBackground ?? 0);
  for (const job of new Set([...shell.jobs.jobs, ...(lastSubstitution ? [lastSubstitution] : [])])) {
    const outcome = yield* waitForAny(shell, [job], flags);
    if (typeof outcome === 'number') return outcome;
  }
  for (const [pid, job] of shell.children) if (job.state === 'done') shell.children.delete(pid);
  return 0;
}

export const wait: Builtin = function* (shell, argv) {
  const flags = readFlags(argv, 'fnp:');
  const { operands } = flags;
  const variable = parseReference(flags.value('p') ?? '');
  if (flags.has('p') && !variable) throw new BuiltinError(notAnIdentifier(flags.value('p') ?? ''));
  if (variable) unsetReference(shell, variable);
  const conclude = (job: Job): number => {
    if (variable) assignReference(shell, variable, String(job.processes.at(-1)?.pid));
    return statusOf(job);
  };

  if (flags.has('n')) {
    const candidates = operands.length > 0 ? [] : shell.jobs.jobs;
    eachOperand(shell, 'wait', operands, (word) => {
      const job = childNamed(shell, word);
      if (job.reported === 'done') throw new BuiltinError(`${word}: no such job`);
      candidates.push(job);
    });
    const outcome = candidates.length > 0 ? yield* waitForAny(shell, candidates, flags) : NO_SUCH_CHILD;
    return typeof outcome === 'number' ? outcome : conclude(outcome);
  }
  let status = operands.length > 0 ? 0 : yield* waitForAll(shell, flags);
  for (const word of operands) {
    try {
      const outcome = yield* waitForAny(shell, [childNamed(shell, word)], flags);
      if (typeof outcome === 'number') return outcome;
      status = conclude(outcome);
    } catch (error) {
      status = reportFailure(shell, 'wait', error);
    }
  }
  return status;
};
