# Find the missing quote
# Use the debugger to see one file name split into two words.

report="field notes.txt"
touch "$report"

ls -l $report
ls -l "$report"
