# CSV to JSON with jq
# Group the survey by pool and add up its counts.

tail -n +2 survey.csv |
  jq -R 'split(",") | {pool: .[0], count: (.[2] | tonumber)}' |
  jq -s 'group_by(.pool) | map({(.[0].pool): map(.count) | add}) | add'
