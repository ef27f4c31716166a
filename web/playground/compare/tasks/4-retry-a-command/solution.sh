for attempt in {1..5}; do
  sh buoy.sh && break
  echo "attempt $attempt failed"
  sleep 0.1
done
