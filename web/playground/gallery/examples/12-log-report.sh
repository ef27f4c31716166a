# Report on a log
# The classic text tools: awk, cut, sort, uniq and sed.

echo "Busiest pages:"
cut -d ' ' -f 3 visits.log | sort | uniq -c | sort -rn | head -n 3

echo "Failures:"
awk '$4 >= 400 { print $1, $3 }' visits.log | sed 's/^/  /'
