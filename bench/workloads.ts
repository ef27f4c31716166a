// The work that is timed against a native reference. Both sides must print the same.
import type { LanguageName } from 'tidepool-sh';

export interface Workload {
  readonly name: string;
  readonly lang: LanguageName;
  readonly source: string;
  /** The same work for CPython. Without it, bash runs `source` itself. */
  readonly python?: string;
  /** The most that our time may be, over the reference's. */
  readonly target?: number;
}

const sh = (name: string, target: number | undefined, source: string): Workload => ({
  name,
  lang: 'sh',
  source,
  target,
});
const egg = (name: string, source: string, python: string): Workload => ({
  name,
  lang: 'egg',
  source,
  python,
  target: 1.5,
});

export const WORKLOADS: readonly Workload[] = [
  sh(
    'sh: arithmetic loop',
    0.5,
    's=0; for ((i = 0; i < 200000; i++)); do s=$(((s + i * 3) % 1000003)); done; echo $s',
  ),
  sh(
    'sh: function calls with ${x##…}',
    0.5,
    `base() { local x=$1; name=\${x##*/}; name=\${name%.*}; }
     i=0; n=0; while [ $i -lt 50000 ]; do base "/usr/share/doc/file$i.txt"; n=$((n + \${#name})); i=$((i + 1)); done; echo $n`,
  ),
  sh(
    'sh: while read with case',
    0.5,
    `a=0; b=0; while read -r ip _ _ _ _ method rest; do
       case $method in *GET) a=$((a + 1));; *POST | *PUT) b=$((b + 1));; esac
     done < small.log; echo $a $b`,
  ),
  sh('sh: 300 × $(echo | tr)', 0.25, 'for i in {1..300}; do x=$(echo $i | tr 1 2); done; echo $x'),
  sh('pipe throughput, 500 MB', undefined, 'head -c 500000000 /dev/zero | cat | wc -c'),
  sh('cat | tr | wc -l', 2, 'cat big.log | tr a-z A-Z | wc -l'),
  sh('wc', undefined, 'wc < big.log'),
  sh('grep -E', 2, `grep -E '"(POST|PUT) /api/[a-z]+.* 50[0-9] ' big.log | wc -l`),
  sh(
    'sed -E with groups',
    2,
    `sed -E 's/^([0-9.]+) .*"([A-Z]+) ([^ ?]*).*/\\2 \\3 \\1/' big.log | tail -n 99`,
  ),
  sh(
    'awk: sum by key',
    2,
    `awk '{ sum[$1] += $10 } END { for (key in sum) print key, sum[key] }' big.log | sort | tail -n 99`,
  ),
  sh('cut | sort | uniq -c | sort', 2, `cut -d ' ' -f 7 big.log | sort | uniq -c | sort -rn | tail -n 99`),
  sh('sort', undefined, 'sort big.log | tail -n 99'),
  egg(
    'Egg: fib(30)',
    'fn fib(n) { if n < 2 { ret n }; ret fib(n - 1) + fib(n - 2) }\nsay fib(30)',
    'def fib(n):\n  if n < 2: return n\n  return fib(n - 1) + fib(n - 2)\nprint(fib(30))',
  ),
  egg(
    'Egg: integer loop',
    'fn main() { s := 0; for i in 0..3000000 { s = (s + i * 3) % 1000003 }; say s }',
    'def main():\n  s = 0\n  for i in range(3000000): s = (s + i * 3) % 1000003\n  print(s)\nmain()',
  ),
  egg(
    'Egg: counting fields in a Map',
    `fn main() {
       counts := {}
       for line in Path("big.log").lines { key := line.split(" ")[0]; counts[key] = counts.get(key, 0) + 1 }
       say(counts.len, counts.vals.max)
     }`,
    `def main():
  counts = {}
  for line in open("big.log"): key = line.split(" ")[0]; counts[key] = counts.get(key, 0) + 1
  print(len(counts), max(counts.values()))
main()`,
  ),
];
