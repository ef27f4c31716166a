// The package as its users get it: packed, and installed in a new Vite app.
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium, serveFolder } from '../../testing/browser.ts';
import { folderWith } from '../../testing/cli.ts';

const APP = {
  'package.json': '{ "type": "module", "private": true }',
  'index.html': '<div id="root"></div><script type="module" src="/main.tsx"></script>',
  'main.tsx': `
    import React from 'react';
    import { createRoot } from 'react-dom/client';
    import { TidePool, useTidepool } from 'tidepool-sh/react';

    function App() {
      const { run, output } = useTidepool({ files: { a: 'hook\\n' } });
      return <>
        <button onClick={() => run('cat a | tr a-z A-Z', { lang: 'sh' })}>Try</button>
        <p id="hook">{output}</p>
        <TidePool source="yes | head -n 21 | wc -l | _.int * 2" />
      </>;
    }
    createRoot(document.getElementById('root')!).render(<React.StrictMode><App /></React.StrictMode>);`,
  'server.ts': `
    import { createElement } from 'react';
    import { renderToString } from 'react-dom/server';
    import { createSandbox } from 'tidepool-sh';
    import 'tidepool-sh/element';
    import 'tidepool-sh/markdown-it';
    import { TidePool } from 'tidepool-sh/react';
    import 'tidepool-sh/remark';

    const box = await createSandbox();
    const { stdout } = await box.run('6 * 7');
    console.log(stdout + renderToString(createElement(TidePool, { source: 'a < b' })));`,
};

test('the tarball works as a command, on a server, and under Vite with no configuration', async () => {
  const app = folderWith(APP);
  const run = (command, args, cwd = app) => execFileSync(command, args, { cwd, encoding: 'utf8' });
  const tool = (name, ...args) => run(resolve('node_modules/.bin', name), args);

  // It is built already.
  const tarball = run('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', app], '.')
    .trim()
    .split('\n')
    .at(-1);
  run('npm', ['install', '--silent', '--offline', '--ignore-scripts', `./${tarball}`]);
  for (const name of ['react', 'react-dom', '@types'])
    symlinkSync(resolve('node_modules', name), join(app, 'node_modules', name));

  expect(run(join(app, 'node_modules/.bin/tidepool'), ['-c', 'seq 3 | wc -l'])).toBe('3\n');
  tool(
    'tsc',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--jsx',
    'react',
    'server.ts',
    'main.tsx',
  );
  expect(run(process.execPath, ['server.js'])).toBe(
    '42\n<tide-pool source="a &lt; b"><pre>a &lt; b</pre></tide-pool>\n',
  );

  tool('vite', 'build', '--base', './');
  const [browser, server] = await Promise.all([launchChromium(), serveFolder(join(app, 'dist'))]);
  onTestFinished(async () => void (await Promise.all([browser.close(), server.close()])));
  const page = await browser.newPage();
  await page.goto(server.url);
  await page.getByRole('button', { name: 'Try' }).click();
  await page.getByRole('button', { name: 'Run' }).click();
  const texts = () => Promise.all([page.locator('#hook').textContent(), page.getByRole('log').textContent()]);
  await expect.poll(texts, { timeout: 20_000 }).toEqual(['HOOK\n', '42\n']);
});
