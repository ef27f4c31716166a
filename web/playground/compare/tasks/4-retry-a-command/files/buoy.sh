# Answers only every third call.
echo call >> /tmp/calls
[ $(($(wc -l < /tmp/calls) % 3)) -eq 0 ] && echo "water: 11 °C"
