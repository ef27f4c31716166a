// `tidepool serve`: the built site, and nothing else, on this machine alone.
import { readFile, realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { CliError, USAGE } from './usage.ts';

const LOOPBACK = '127.0.0.1';
const DEFAULT_PORT = 5173;
const PORTS_TRIED = 20;

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.md', 'text/markdown; charset=utf-8'],
  ['.txt', 'text/plain; charset=utf-8'],
  ['.json', 'application/json'],
  ['.webmanifest', 'application/manifest+json'],
  ['.wasm', 'application/wasm'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
]);

async function respond(site: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return void response.writeHead(405, { allow: 'GET, HEAD' }).end();
  }
  try {
    const { pathname } = new URL(request.url ?? '/', 'http://localhost');
    const wanted = decodeURIComponent(pathname.endsWith('/') ? `${pathname}index.html` : pathname);
    const path = await realpath(join(site, wanted));
    if (!path.startsWith(site + sep)) throw new Error('outside the site');
    if ((await stat(path)).isDirectory())
      return void response.writeHead(301, { location: `${pathname}/` }).end();
    const content = await readFile(path);
    response.writeHead(200, {
      'content-type': TYPES.get(extname(path)) ?? 'application/octet-stream',
      'cache-control': 'no-cache',
      'x-content-type-options': 'nosniff',
      // So that a page served from another port can embed from this one.
      'access-control-allow-origin': '*',
    });
    response.end(content);
  } catch {
    response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found\n');
  }
}

/** False if the port is taken. */
function listen(server: Server, port: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    server.removeAllListeners('listening').once('listening', () => resolve(true));
    server.once('error', (error: NodeJS.ErrnoException) =>
      error.code === 'EADDRINUSE' ? resolve(false) : reject(error),
    );
    server.listen(port, LOOPBACK);
  });
}

export async function serve(args: readonly string[]): Promise<number> {
  const { values } = parseArgs({
    args: [...args],
    options: { port: { type: 'string' }, help: { type: 'boolean' } },
  });
  if (values.help) {
    process.stdout.write(USAGE);
    return 0;
  }
  if (values.port !== undefined && !(/^\d+$/.test(values.port) && Number(values.port) <= 65535)) {
    throw new CliError(`invalid port '${values.port}'`);
  }
  const site = await realpath(fileURLToPath(new URL('site', import.meta.url))).catch(() => {
    throw new CliError("the site is not built: run 'npm run build'");
  });
  const server = createServer((request, response) => void respond(site, request, response));
  // A port that the user named is never swapped for another.
  const ports = values.port
    ? [Number(values.port)]
    : Array.from({ length: PORTS_TRIED }, (_, index) => DEFAULT_PORT + index);
  for (const port of ports) {
    if (!(await listen(server, port))) continue;
    const { port: actual } = server.address() as AddressInfo;
    process.stdout.write(`Tidepool is at http://${LOOPBACK}:${actual}/ (Ctrl-C stops it)\n`);
    return 0;
  }
  throw new CliError(`port ${ports[0]} is in use; choose another with --port`, 1);
}
