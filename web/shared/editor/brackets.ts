// Bracket matching and indentation. Both go by the parser's tokens, so a brace in a string counts for nothing.
import { getIndentUnit, indentOnInput, indentService } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Token } from 'tidepool-sh';
import { languageSupport, tokensBetween } from './analysis.ts';

/** How far from the cursor a partner is looked for, in characters. */
const REACH = 20_000;
const matched = Decoration.mark({ class: 'cm-matchingBracket' });

function matchBrackets(state: EditorState): DecorationSet {
  const { head } = state.selection.main;
  const open: Token[] = [];
  for (const token of tokensBetween(state, Math.max(0, head - REACH), head + REACH)) {
    if (token.kind !== 'bracket') continue;
    if (/[([{]/.test(state.sliceDoc(token.start, token.end))) {
      open.push(token);
      continue;
    }
    const partner = open.pop();
    const pair = partner ? [partner, token] : [];
    if (pair.some(({ start, end }) => start <= head && head <= end)) {
      return Decoration.set(pair.map(({ start, end }) => matched.range(start, end)));
    }
  }
  return Decoration.none;
}

const bracketMatching = EditorView.decorations.of((view) =>
  view.hasFocus ? matchBrackets(view.state) : Decoration.none,
);

// The line being typed has not been parsed yet, so these two look at its text.
const OPENS = { braces: /[([{]\s*$/, sh: /(?:[([{]|(?:^|[\s;])(?:then|do|else)|^\s*case\s.*\sin)\s*$/ };
const CLOSES = { braces: /^\s*[)\]}]/, sh: /^\s*(?:[)}]|(?:fi|done|esac|else|elif)\b)/ };
const JUST_CLOSED = { braces: /^\s*[)\]}]$/, sh: /^\s*(?:[)}]|(?:fi|done|esac|else|elif)\w?)$/ };

function familyOf(state: EditorState): 'sh' | 'braces' {
  return state.facet(languageSupport)?.lang === 'sh' ? 'sh' : 'braces';
}

const indentation = indentService.of((context, position) => {
  const { state } = context;
  if (!state.facet(languageSupport)) return null;
  const line = context.lineAt(position, 1);
  let above = context.lineAt(
    context.simulatedBreak === line.from ? line.from : Math.max(0, line.from - 1),
    -1,
  );
  while (above.from > 0 && above.text.trim() === '') above = context.lineAt(above.from - 1, -1);
  if (line.from === 0) return 0;

  const end = above.from + above.text.trimEnd().length;
  const last = tokensBetween(state, Math.max(0, end - 1), end).at(0);
  const isCode = last?.kind !== 'comment' && last?.kind !== 'string';
  const opens = isCode && OPENS[familyOf(state)].test(above.text);
  const closes = CLOSES[familyOf(state)].test(line.text);
  const depth = context.countColumn(above.text, above.text.search(/\S|$/));
  return Math.max(0, depth + (Number(opens) - Number(closes)) * getIndentUnit(state));
});

export const brackets: Extension = [
  bracketMatching,
  indentation,
  indentOnInput(),
  EditorState.languageData.of((state) => [{ indentOnInput: JUST_CLOSED[familyOf(state)] }]),
];
