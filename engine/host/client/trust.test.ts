// What docs/security.md says of a script.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { languages } from 'tidepool-sh';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../../../testing/cli.ts';
import { runScript, withSandbox } from '../../../testing/sandbox.ts';
import { openData, wasiProgram } from '../../../testing/wat.ts';

const sh = { lang: 'sh' };

test("a script neither reads nor writes the host's disk", async () => {
  const folder = folderWith({ 'host.json': '"on the host"' });
  const file = join(folder, 'host.json');
  const attempts = [
    `cat ${file} ../../..${file}`,
    `ln -s ${file} link; cat link`,
    `jq . ${file}`,
    `jq -n --rawfile text ${file} '$text'`,
    `jq -n -L ${folder} 'import "host" as $text; $text'`,
    `egg -c 'say Path("${file}").read'`,
    `mkdir -p ${folder}; echo changed > ${file}; touch ${folder}/new; cat ${file}`,
  ];
  expect((await runScript(attempts.join('\n'), sh)).stdout).toBe('changed\n');
  expect(readdirSync(folder)).toEqual(['host.json']);
  expect(readFileSync(file, 'utf8')).toBe('"on the host"');
});

test("a script does not see the host's variables", async () => {
  vi.stubEnv('ONLY_ON_THE_HOST', 'yes');
  onTestFinished(() => void vi.unstubAllEnvs());
  const script = `{ env; set; jq -n env; awk 'BEGIN { for (name in ENVIRON) print name }'; } > all
    grep -c LANG all; grep -c 'ONLY_ON_THE_[H]OST' all`;
  expect((await runScript(script, sh)).stdout).toBe('4\n0\n');
});

test('a script reaches no server, not even one on this machine', async () => {
  let connections = 0;
  const server = createServer((socket) => void (connections++, socket.end())).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { port } = server.address();
  const script = `echo > /dev/tcp/127.0.0.1/${port}; echo $?; curl 127.0.0.1:${port}; echo $?`;
  expect((await runScript(script, sh)).stdout).toBe('1\n127\n');
  expect(connections).toBe(0);
});

test('no text becomes JavaScript: everything runs where the host forbids that', () => {
  const program = `
    import { createSandbox, languages } from '${pathToFileURL('dist/index.js')}';
    const box = await createSandbox({ worker: false });
    for (const { name } of languages) console.log((await box.run('', { lang: name })).exitCode);
    console.log((await box.run('eval "seq 2" | gzip | zcat | jq -s add', { lang: 'sh' })).stdout);`;
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '-e', program];
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8' })).toBe(
    `${'0\n'.repeat(languages.length)}3\n\n`,
  );
});

test.each(['__proto__', 'constructor', 'toString'])('%s is an ordinary name', async (name) => {
  const script = `
    echo "[$${name}]"; ${name} 2>/dev/null; echo $?
    export ${name}=variable; printenv ${name}
    declare -A map=([${name}]=key); echo "\${map[${name}]}"
    ${name}() { echo function; }; ${name}
    cat ${name}
    JSON='{"${name}": 1}' egg -c 'say env["JSON"].json.keys[0]'`;
  const result = await runScript(script, { ...sh, files: { [name]: 'file\n' } });
  expect(result).toMatchObject({ stdout: `[]\n127\nvariable\nkey\nfunction\nfile\n${name}\n`, stderr: '' });
});

test('the system belongs to root, and a script does not', async () => {
  const script = `exec 2>/dev/null
    rm -rf /usr; echo $?; echo > /usr/bin/cat; echo $?; chmod 777 /etc; echo $?; mv /usr /tmp/usr; echo $?
    cat /etc/hostname`;
  expect((await runScript(script, sh)).stdout).toBe('1\n1\n1\n1\ntidepool\n');
});

test('sandboxes share no files, and a pooled memory carries nothing over', async () => {
  await runScript('echo private > /tmp/note; sort /tmp/note', sh);
  const dump = wasiProgram('(call $put (i32.const 1) (i32.const 200) (i32.const 60000))');
  const result = await runScript('ls /tmp; ./dump | tr -d "\\0"', { ...sh, files: { dump } });
  expect(result).toMatchObject({ stdout: '', stderr: '' });
});

test('a worker that is killed in the middle of writes leaves whole lines and earlier files', () => {
  const spin = wasiProgram(
    `(drop ${openData(4)}) (call $put (i32.const 1) (i32.const 100) (i32.const 4))
    (loop $spin (br $spin))`,
    'last',
  );
  return withSandbox({ worker: true, files: { spin } }, async (box) => {
    await box.run('seq 100000 > saved', sh);
    const stop = new AbortController();
    const script = `for ((i = 1; ; i++)); do echo $i >> log; ((i == 5000)) && { ./spin & }; done`;
    await box.run(script, { ...sh, signal: stop.signal, onStdout: () => stop.abort() });
    const check = 'seq 100000 | cmp - saved && seq $(wc -l < log) | cmp - log && sed -n 5000p log && ls';
    expect((await box.run(check, sh)).stdout).toBe('5000\nlast\nlog\nsaved\nspin\n');
  });
});

test('a thousand runs leave no process, file or timer behind', () =>
  withSandbox({ limits: { processes: 8, files: 4, diskBytes: 100 } }, async (box) => {
    const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
    const before = timers();
    for (let count = 0; count < 1000; count++) {
      const script = 'sleep 100 >&- 2>&- & seq 9 | cat > f; exec 3< f; rm f; wc -l <&3';
      expect((await box.run(script, { ...sh, timeoutMs: 60_000 })).stdout).toBe('9\n');
    }
    expect(timers()).toBeLessThanOrEqual(before);
  }));
