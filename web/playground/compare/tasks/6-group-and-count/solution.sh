cut -d ' ' -f 2 sightings.log | sort | uniq -c |
  while read -r count animal; do
    echo "$animal: $count"
  done
