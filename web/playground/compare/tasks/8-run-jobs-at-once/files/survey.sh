# Takes a while, and then writes POOL.out.
sleep 0.3
echo "$1 pool surveyed" > "$1.out"
