#!/usr/bin/env bash
# Runs a release's commands against the server in VIGENTE_URL and VIGENTE_TOKEN, which holds installation 2 or a later one.
# Usage: use-command-line.sh UNPACKED-ARCHIVE CHECKPOINT
set -euo pipefail

release=$(cd "$1" && pwd)
checkpoint=$(realpath "$2")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$(dirname "$0")"/installation/* "$scratch"
cd "$scratch"
vigente() {
    echo "vigente $*"
    "$release/vigente" "$@"
}

vigente wait regional
vigente status
vigente versions regional
vigente rejections
vigente export regional released indicators --where indicator=tfr --where region=total
vigente diff regional 1 latest
vigente releases regional
vigente revisions regional --indicator births
vigente lineage regional
vigente lineage recorded --record b1 --source recorded-births
vigente checkpoint
vigente verify regional --recount --checkpoint "$checkpoint"
vigente bundle regional 2 --out regional.bundle
vigente token add reader --role analyst >/dev/null
vigente token list
vigente token remove reader
sed -i 's/recorded/added/g' study.yaml
vigente study add study.yaml --wait
vigente import births-2020.csv --source added-births --wait
sed -i 's/recorded/added/g' first.jsonl
vigente send first.jsonl --wait
vigente release added latest --reason "A synthetic release"
vigente release added latest --withdraw --reason "A synthetic withdrawal"
vigente actions
vigente rebuild-counts

if "$release/vigente" help imports >/dev/null 2>&1; then
    vigente imports
    vigente study show stocks --edition 1
    vigente study try stocks/study.yaml
    vigente study add stocks/study.yaml --dry-run
    vigente import stocks/mistake.csv --source stocks-deaths --dry-run
    vigente note stocks latest --out note.html
    vigente study retire added --reason "A synthetic retirement"
fi
