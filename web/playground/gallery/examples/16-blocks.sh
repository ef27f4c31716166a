# Another language in a pipeline
# A block hands one stage of an sh pipeline to Egg.

cut -d , -f 3 survey.csv | tail -n +2 | {#egg
  counts := stdin.read.lines.map(_.int)
  say "mean: {counts.sum / counts.len}"
}
