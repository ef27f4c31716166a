for pool in north south; do
  if line=$(head -n 1 "$pool.log" 2> /dev/null); then
    echo "$pool: $line"
  else
    echo "$pool: no log (status $?)"
  fi
done
