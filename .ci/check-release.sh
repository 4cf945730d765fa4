#!/bin/bash
# Holds the libraries to the first promise: no shipped line of the API is gone since the last release.
set -euo pipefail
cd "$(dirname "$0")/.."

release=e3adaa4
git cat-file -e "$release^{commit}" 2>/dev/null || { echo "Skipped: this clone does not reach $release."; exit 77; }
for file in $(git ls-tree -r --name-only "$release" | grep 'PublicAPI\.Shipped\.txt$'); do
    if git show "$release:$file" | grep -vxFf "$file"; then
        echo "These lines are gone from $file."
        exit 1
    fi
done
