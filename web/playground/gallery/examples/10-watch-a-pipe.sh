# Watch a pipe fill
# Look at Processes: yes blocks on a full pipe until its reader leaves, then SIGPIPE ends it.

yes | { sleep 2; head -n 3; }
echo "statuses: ${PIPESTATUS[*]}"
