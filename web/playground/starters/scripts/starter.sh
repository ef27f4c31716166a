# This sh behaves as bash does.
# The three most common words:
grep -oE '[a-z]+' notes.txt | sort | uniq -c |
  sort -rn | head -n 3

while read -r time method path status; do
  if ((status >= 400)); then
    echo "$time: $method $path gave $status"
  fi
done < visits.log
