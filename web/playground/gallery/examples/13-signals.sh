# Jobs and signals
# Start a background job, trap a signal in it, and collect its status.

(
  trap 'echo "worker: cleaning up"; exit 3' TERM
  while true; do sleep 0.1; done
) &

sleep 0.3
kill -TERM $!
wait $!
echo "the worker left with status $?"
