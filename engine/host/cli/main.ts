// The `tidepool` command.
import { VERSION } from 'virtual:package';
import { parseArguments } from './arguments.ts';
import { runInSandbox } from './run.ts';
import { CliError, USAGE } from './usage.ts';

async function main(args: readonly string[]): Promise<number> {
  if (args[0] === 'serve') return (await import('./serve.ts')).serve(args.slice(1));
  if (args[0] === 'check') return (await import('../check/check.ts')).check(args.slice(1));
  const invocation = parseArguments(args);
  if (invocation !== 'help' && invocation !== 'version') return runInSandbox(invocation);
  process.stdout.write(invocation === 'help' ? USAGE : `tidepool ${VERSION}\n`);
  return 0;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  process.stderr.write(`tidepool: ${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = error instanceof CliError ? error.status : 2;
}
