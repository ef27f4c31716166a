// The commands that are written in TypeScript. Each is fetched when it first runs.
import type { ProgramLoader } from '../kernel/exec.ts';

export const PROGRAMS: ReadonlyMap<string, ProgramLoader> = new Map<string, ProgramLoader>([
  ['env', async () => (await import('./env.ts')).env],
  ['hostname', async () => (await import('./identity.ts')).hostname],
  ['id', async () => (await import('./identity.ts')).id],
  ['kill', async () => (await import('./kill.ts')).kill],
  ['nohup', async () => (await import('./nohup.ts')).nohup],
  ['nproc', async () => (await import('./identity.ts')).nproc],
  ['printenv', async () => (await import('./printenv.ts')).printenv],
  ['sleep', async () => (await import('./sleep.ts')).sleep],
  ['timeout', async () => (await import('./timeout.ts')).timeout],
  ['uname', async () => (await import('./identity.ts')).uname],
  ['which', async () => (await import('./which.ts')).which],
  ['whoami', async () => (await import('./identity.ts')).whoami],
]);
