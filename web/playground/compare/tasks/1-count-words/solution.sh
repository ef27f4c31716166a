read -r count top < <(
  tr -s ' ' '\n' < chant.txt | sort | uniq -c | sort -rn
)

echo "$(wc -w < chant.txt) words"
echo "most common: $top ($count times)"
