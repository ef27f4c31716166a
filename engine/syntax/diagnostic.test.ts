import { expect, test } from 'vitest';
import { renderDiagnostic } from './diagnostic.ts';
import { Source } from './span.ts';

test('the caret stands under the place, past tabs and wide characters', () => {
  const source = new Source('a.egg', 'first\n\t語🦀 oops\n', 10);
  expect(renderDiagnostic(source, { message: 'wrong', span: { start: 11, end: 15 }, hint: 'mend it' })).toBe(
    'a.egg:11:5: wrong\n    語🦀 oops\n         ^^^^\n  hint: mend it\n',
  );
});

test('a very long line is cut around the place', () => {
  const source = new Source('a', '('.repeat(100_000));
  const text = renderDiagnostic(source, { message: 'deep', span: { start: 50_000, end: 100_000 } });
  expect(text).toMatch(/^a:1:50001: deep\n {2}…\({200}…\n {103}\^{100}\n$/);
});
