awk -F, '
  NR > 1 { total += $3 }
  END { print total, "animals in", NR - 1, "rows" }
' catch.csv
