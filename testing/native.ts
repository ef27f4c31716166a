// Real bash and GNU's tools, as the oracle. They run in a temporary folder that stands for /home/user.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { chownSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';

export interface NativeResult {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
}

const SYSTEM_PATH = '/usr/local/bin:/usr/bin:/bin';
const TIMEOUT_MS = 20_000;
/** Root may read and write anything, so root runs the oracle as the sandbox's user. */
const IDENTITY = process.getuid?.() === 0 ? { uid: 1000, gid: 1000 } : undefined;

const locations = new Map<string, string>();

/** Empty if it is not installed. */
function locate(command: string): string {
  const found =
    locations.get(command) ??
    spawnSync('/bin/sh', ['-c', 'command -v "$0"', command], { env: { PATH: SYSTEM_PATH }, encoding: 'utf8' })
      .stdout;
  locations.set(command, found ?? '');
  return found?.trim() ?? '';
}

let isReference: boolean | undefined;

/** What the machine lacks for a comparison that needs these commands; undefined if nothing. */
export function missingOracle(commands: readonly string[] = []): string | undefined {
  // Other versions word their messages differently.
  const versions = 'echo "$BASH_VERSION"; ls --version';
  isReference ??= /^5\.2\..*\n.*coreutils\) 9\.1\n/.test(
    spawnSync('bash', ['-c', versions], { encoding: 'utf8' }).stdout,
  );
  if (!isReference) return 'bash 5.2 with GNU coreutils 9.1';
  return commands.filter((command) => !locate(command)).join(', ') || undefined;
}

export class NativeHome {
  readonly path: string;
  private readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'tidepool-')));
  private readonly searchPath: string;

  constructor() {
    this.path = join(this.root, 'user');
    mkdirSync(this.path, 0o755);
    if (IDENTITY) for (const path of [this.root, this.path]) chownSync(path, IDENTITY.uid, IDENTITY.gid);
    // The system's awk may be another one.
    const gawk = locate('gawk');
    const needsLink = gawk && realpathSync(locate('awk') || gawk) !== realpathSync(gawk);
    if (needsLink) symlinkSync(gawk, join(this.root, 'awk'));
    this.searchPath = needsLink ? `${this.root}:${SYSTEM_PATH}` : SYSTEM_PATH;
  }

  async run(script: string, stdin: string | Uint8Array = ''): Promise<NativeResult> {
    // Node's own pipes are sockets, which /dev/stdin cannot open, so `cat` stands on each side.
    const wrapper = `umask 022; set -o pipefail; { cat | env -u SHLVL bash -c "$0" 2>&1 >&3 3>&- | cat >&2; exit "\${PIPESTATUS[1]}"; } 3>&1 | cat`;
    const child = spawn('bash', ['--norc', '-c', wrapper, script], {
      ...IDENTITY,
      cwd: this.path,
      env: { HOME: this.path, USER: 'user', PATH: this.searchPath, LANG: 'C.UTF-8', TZ: 'UTC' },
      detached: true,
    });
    const timer = setTimeout(() => child.pid && process.kill(-child.pid, 'SIGKILL'), TIMEOUT_MS);
    // A script need not read its input.
    child.stdin.on('error', () => undefined).end(stdin);
    const ended = new Promise<number>((resolve) => child.on('close', (code) => resolve(code ?? 137)));
    const [stdout, stderr, exitCode] = await Promise.all([buffer(child.stdout), buffer(child.stderr), ended]);
    clearTimeout(timer);
    const text = (bytes: Buffer): string => bytes.toString().replaceAll(this.path, '/home/user');
    // Under -c alone, bash 5.2 takes a function's file to be "environment".
    const messages = text(stderr).replace(/^environment: line /gm, 'bash: line ');
    return { stdout: text(stdout), stderr: messages, exitCode };
  }

  dispose(): void {
    if (!IDENTITY) execFileSync('chmod', ['-R', 'u+rwX', this.root]);
    rmSync(this.root, { recursive: true, force: true });
  }
}

/** One script on real bash, in a folder of its own. */
export async function runNative(script: string, stdin?: string | Uint8Array): Promise<NativeResult> {
  const home = new NativeHome();
  try {
    return await home.run(script, stdin);
  } finally {
    home.dispose();
  }
}
