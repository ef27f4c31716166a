// Runs one script in just-bash. It takes `{ source, files }` on stdin, and prints `{ stdout, ms }`.
import { readFileSync } from 'node:fs';

const { Bash } = await import(import.meta.resolve('just-bash'));
const { source, files } = JSON.parse(readFileSync(0, 'utf8'));
// Its default limits would end most of these scripts early.
const raised = [
  'CommandCount',
  'LoopIterations',
  'AwkIterations',
  'SedIterations',
  'StringLength',
  'ArrayElements',
  'OutputSize',
  'GlobOperations',
  'WorkUnits',
];
const executionLimits = Object.fromEntries(raised.map((name) => [`max${name}`, 500_000_000]));
const bash = new Bash({ files, cwd: '/home/user', executionLimits });

const start = performance.now();
const { stdout } = await bash.exec(source);
console.log(JSON.stringify({ stdout, ms: performance.now() - start }));
