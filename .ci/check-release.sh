#!/bin/bash
# Holds the libraries to the first promise: no line of the API that was ever recorded as shipped is gone.
set -euo pipefail
cd "$(dirname "$0")/.."

first_release=e3adaa4
if ! git cat-file -e "$first_release^{commit}" 2>/dev/null; then
    echo "This clone does not reach $first_release."
    [[ -z ${GITHUB_ACTIONS:-} ]] || exit 1
    exit 77
fi
for commit in "$first_release" $(git log --format=%h "$first_release..HEAD" -- '*/PublicAPI.Shipped.txt'); do
    for file in $(git ls-tree -r --name-only "$commit" | grep 'PublicAPI\.Shipped\.txt$'); do
        if git show "$commit:$file" | grep -vxFf "$file"; then
            echo "These lines of $commit are gone from $file."
            exit 1
        fi
    done
done
