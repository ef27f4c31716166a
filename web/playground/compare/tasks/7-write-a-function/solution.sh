duration() {
  local hours=$(($1 / 60)) minutes=$(($1 % 60))
  if ((hours == 0)); then
    echo "$minutes min"
  elif ((minutes == 0)); then
    echo "$hours h"
  else
    echo "$hours h $minutes min"
  fi
}

for total in 45 120 372; do duration "$total"; done
