#!/usr/bin/env bash
# Runs the demo as a new user would: from the archive, and from a clone, each in a path with spaces.
# Usage, as anyone but root: try-distribution.sh ARCHIVE GIT-URL
set -euo pipefail

if [ $# -ne 2 ] || [ "$(id -u)" -eq 0 ]; then
    echo "Usage, as anyone but root: $0 target/vigente-VERSION.tar.gz file:///path/of/checkout" >&2
    exit 2
fi
scratch=$(mktemp -d "${TMPDIR:-/tmp}/vigente trial.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/the archive" "$scratch/some where"
tar -xzf "$1" -C "$scratch/the archive" --strip-components 1
git clone -q "$2" "$scratch/the clone"

cd "$scratch/some where"
for home in "the archive" "the clone"; do
    "$scratch/$home/vigente" demo --exit --port 0 2>&1 | tee demo.log
    grep -q 'has taken in all' demo.log
    echo "The demo ran from $home."
done
