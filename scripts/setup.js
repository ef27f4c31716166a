// Makes a fresh clone ready: installs the dependencies if they are missing or stale and, with `--browser`,
// finds or installs Chromium. Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findChromium } from './find-chromium.js';

/** npm's own record of what it installed. */
const INSTALLED = 'node_modules/.package-lock.json';

/** @type {(command: string, args: string[]) => boolean} */
function run(command, args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return (
    spawnSync(command, args, { stdio: 'inherit', env, shell: process.platform === 'win32' }).status === 0
  );
}

/** @type {(message: string) => never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @type {(lockfile: string) => Record<string, { version: string, optional?: boolean }>} */
function packagesOf(lockfile) {
  return existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, 'utf8')).packages : {};
}

function installDependencies() {
  const installed = packagesOf(INSTALLED);
  const wanted = Object.entries(packagesOf('package-lock.json')).filter(
    ([path, { optional }]) => path && !optional,
  );
  if (wanted.every(([path, { version }]) => installed[path]?.version === version)) return;
  // No dependency needs an install script, and ours would build what the caller is about to build.
  if (!run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'])) {
    fail('Could not install the dependencies: see the messages of npm above.');
  }
}

function installChromium() {
  if (findChromium()) return;
  if (existsSync('/usr/bin/apt-get')) {
    console.log('The browser tests need Chromium: installing it.');
    /** @type {(...args: string[]) => boolean} */
    const apt = (...args) =>
      process.getuid?.() === 0 ? run('apt-get', args) : run('sudo', ['-n', 'apt-get', ...args]);
    if (apt('update', '-qq'))
      apt('install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core');
  }
  if (findChromium()) return;
  fail(
    'The browser tests need Chromium or Chrome. Install one (on Debian: sudo apt-get install chromium),\n' +
      'or set CHROMIUM_PATH to its executable.',
  );
}

installDependencies();
if (process.argv.includes('--browser')) installChromium();
