// Random words, expansions, arithmetic and patterns, run here and on real bash.
import fc from 'fast-check';
import { test } from 'vitest';
import { expectAgreement, glued, joined, oneOf, quote } from '../../../../testing/differential.ts';

const setUp = `
  touch a.c ab b.c .h 'c d'
  shopt -s extglob
  show() { printf '[%s]' "$#" "$@"; }
  try() {
    e= s='a b' p=/usr/lib/x.tar.gz g='*.c' c=' a:b::c ' n=7 m=-3 u8='héé' list=(x 'y z' '' w)
    declare -A map=([k]='v w'); set -- "$1" 'q r' ''
    (code=$1; shift; eval "$code") 2>/dev/null
  }`;
const trial = (code: fc.Arbitrary<string>) => ({
  setUp,
  runs: 250,
  commands: code.map((text) => `try ${quote(text)}`),
});

const name = oneOf('e s p g c n u8 unset 1 2 list list[1] list[-1] map[k]');
const pattern = joined(
  oneOf(String.raw`a b / . * ? [a-c] [!/] [[:alpha:]] é \* "*" $g "$g" +(a|b) @(x|l*) \ `.trimEnd() + ' '),
  3,
);
const plain = oneOf(String.raw`a,b.c,*,?,[ab],\*,'x y',"",'',=,:,$'\t',\ ,~,{1..2}`, ',');

const { word } = fc.letrec<{ word: string; part: string; operation: string }>((tie) => ({
  word: joined(tie('part'), 3),
  operation: fc.oneof(
    glued(name, oneOf(':- - :+ +'), fc.oneof({ maxDepth: 2 }, plain, tie('word'))),
    glued(fc.oneof(name, oneOf('@ list[@] list[*]')), oneOf('# ## % %% ^ ^^ ,,'), pattern),
    glued(
      fc.oneof(name, oneOf('@ list[@]')),
      oneOf('/ // /# /%'),
      pattern,
      oneOf(String.raw` / /X /<&> /\& /"$s"`),
    ),
    glued(fc.oneof(name, oneOf('list[@] list[*]')), ':', oneOf('0 1 3 (-2) n m'), oneOf(' :0 :2 :-1')),
    glued('#', name),
    glued(name, oneOf('@Q @U @u @L')),
  ),
  part: fc.oneof(
    plain,
    glued(oneOf('$e $s $g $c $@ $* ${list[@]} ${list[*]} ${!list[@]} $((n+1))')).chain((text) =>
      fc.constantFrom(text, `"${text}"`),
    ),
    glued('${', tie('operation'), '}'),
    glued('"${', tie('operation'), '}"'),
    glued('$(echo ', plain, ')'),
  ),
}));

test('words expand as in bash', (context) => expectAgreement(context, trial(glued('show ', word))));

test('fields split as in bash', (context) => {
  const separators = oneOf(`:,' :',' ','',b,': a'`, ',');
  const text = joined(oneOf(String.raw`a,b,:, , ,\,é`, ','), 8).map(quote);
  const use = oneOf(
    'show $v|show x$v""|read -r x y <<<"$v"; show "$x" "$y"|read -ra f <<<"$v"; show "${f[@]}"|read x <<<"$v."; show "$x"|set -- $v; show "$*" $@',
    '|',
  );
  return expectAgreement(context, trial(glued('v=', text, '; IFS=', separators, '; ', use)));
});

test('arithmetic gives what bash gives', (context) => {
  const operand = oneOf(
    '0 1 2 7 63 64 010 0xff 36#z n m e unset $n list[9] 9007199254740993 9223372036854775807',
  );
  const binary = oneOf('+ - * / % ** << >> & | ^ && || < <= == != ,');
  const { expression } = fc.letrec<{ expression: string }>((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      operand,
      glued(tie('expression'), ' ', binary, ' ', tie('expression')),
      glued('(', oneOf(' - ! ~'), '(', tie('expression'), '))'),
      glued(tie('expression'), ' ? ', tie('expression'), ' : ', tie('expression')),
      glued('(', oneOf('n m'), oneOf('= += *= %= <<= ^='), tie('expression'), ')'),
      oneOf('n++ --m'),
    ),
  }));
  return expectAgreement(context, trial(glued('show $((', expression, ')) $n $m')));
});

test('patterns match as in bash', (context) => {
  const subject = joined(oneOf('a b c . / x é *'), 4).map(quote);
  const atom = oneOf(String.raw`a b . ? [a-c] [!a] [[:punct:]] \* é`);
  // With groups inside groups, bash contradicts itself on hidden files: `*(x|*(b).)!(a)` finds .h, and with
  // `!(?(a))` at its end it does not.
  const flat = joined(
    fc.oneof(atom, glued(oneOf('? * + @ !'), '(', joined(joined(atom, 2), 2, '|'), ')')),
    3,
  );
  const { group } = fc.letrec<{ group: string }>((tie) => ({
    group: joined(
      fc.oneof({ maxDepth: 2 }, atom, glued(oneOf('? * + @ !'), '(', joined(tie('group'), 2, '|'), ')')),
      3,
    ),
  }));
  const use = fc.oneof(
    glued('[[ $v == ', group, ' ]]'),
    glued('case $v in ', pattern, 'x) echo y; esac'),
    glued('show ', flat),
  );
  return expectAgreement(context, trial(glued('v=', subject, '; ', use)));
});

test('printf converts as in bash', (context) => {
  const conversion = glued(
    '%',
    oneOf('___-_0_+_ _#', '_'),
    oneOf('  1 9'),
    oneOf('  . .2 .19'),
    oneOf('d u o x X s b q e f g G a'),
  );
  const argument = oneOf(
    String.raw` 0 1 -7 255 2.5 0.1 1e10 -1e-7 123456789.987654321 0x1f 077 'A inf a\tb 1e4000`,
  );
  return expectAgreement(context, trial(glued('printf ', conversion.map(quote), ' ', argument.map(quote))));
});

test('control flow and set -e go as in bash', (context) => {
  const { command } = fc.letrec<{ command: string }>((tie) => ({
    command: fc.oneof(
      { maxDepth: 4 },
      oneOf('true,false,echo $?,(exit 3),x=$(false),((0)),[[ a ]],echo $(false; echo s)', ','),
      glued(tie('command'), oneOf('; , && , || ', ','), tie('command')),
      glued('{ ! { ', tie('command'), '; }; }'),
      glued('( ', tie('command'), ' )'),
      glued('{ ', tie('command'), '; } | cat'),
      glued('if ', tie('command'), '; then ', tie('command'), '; fi'),
      glued('for i in 1 2; do ', tie('command'), oneOf(',; break,; continue', ','), '; done'),
      glued('{ f() { ', tie('command'), oneOf(',; return', ','), '; }; f; }'),
    ),
  }));
  const options = oneOf(":,set -e,set -eo pipefail,trap 'echo err' ERR", ',');
  const commands = glued(options, '; ', command, '; echo end $?').map((text) => `bash -c ${quote(text)}`);
  return expectAgreement(context, { commands, runs: 150 });
});
