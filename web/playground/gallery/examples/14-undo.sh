# Delete everything
# Remove your whole home folder, read What changed, then undo it.

rm -rf ~/*
echo "files left: $(ls ~ | wc -l)"
