for pool in north south; do
  sh survey.sh "$pool" &
done
wait

cat *.out
