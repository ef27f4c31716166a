// The input files, made from a fixed seed.

const PATHS = [
  '/',
  '/about',
  '/api/items',
  '/api/users',
  '/login',
  '/search',
  '/static/app.js',
  '/static/site.css',
];
const METHODS = ['GET', 'GET', 'GET', 'GET', 'POST', 'PUT', 'DELETE'];
const STATUSES = [200, 200, 200, 200, 200, 301, 304, 404, 500, 503];
const MEGABYTE = 1_000_000;

function generate(megabytes: number, line: (below: (limit: number) => number) => string): string {
  let state = 1;
  const below = (limit: number): number => {
    state = (state * 48271) % 0x7fffffff;
    return state % limit;
  };
  const lines: string[] = [];
  for (let size = 0; size < megabytes * MEGABYTE; size += lines[lines.length - 1].length)
    lines.push(`${line(below)}\n`);
  return lines.join('');
}

export function accessLog(megabytes: number): string {
  return generate(megabytes, (below) => {
    const time = [below(24), below(60), below(60)].map((part) => String(part).padStart(2, '0')).join(':');
    const request = `${METHODS[below(METHODS.length)]} ${PATHS[below(PATHS.length)]}?id=${below(10_000)} HTTP/1.1`;
    const answer = `${STATUSES[below(STATUSES.length)]} ${below(50_000)}`;
    return `192.0.${below(4)}.${below(256)} - - [12/Mar/2024:${time} +0000] "${request}" ${answer} "-" "agent/${below(9)}"`;
  });
}

export function salesCsv(megabytes: number): string {
  const rows = generate(
    megabytes,
    (below) => `${below(1e6)},"item, no. ${below(500)}",${below(100)}.${below(10)}`,
  );
  return `id,name,price\n${rows}`;
}
