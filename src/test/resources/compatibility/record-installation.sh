#!/usr/bin/env bash
# Records a whole installation, with synthetic data, as a release of Vigente writes it. It needs zip, unzip and xz.
# Usage, on Linux x86-64: record-installation.sh UNPACKED-ARCHIVE FORMAT-NUMBER
set -euo pipefail

release=$(cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
fixture=$here/installation-$2
if [ -e "$fixture.zip.xz" ]; then
    echo "$fixture.zip.xz exists, and a recorded installation is never replaced." >&2
    exit 2
fi
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || { kill "$server"; wait "$server" || true; }; rm -rf "$scratch"' EXIT
cd "$scratch"
unset "${!VIGENTE_@}" "${!KAFKA_@}" "${!QUARKUS_@}"
vigente() { "$release/vigente" "$@"; }

# The bundled PostgreSQL goes first on the PATH, since it is the one version that every test machine has.
mkdir postgres
unzip -p "$release"/lib/lib/main/io.zonky.*.jar postgres-linux-x86_64.txz | tar -xJ -C postgres
chmod -R a+rX "$scratch"
PATH=$scratch/postgres/bin:$PATH "$release/vigente" serve --port 0 &
server=$!
until [ -f vigente-data/server.json ]; do
    kill -0 $server
    sleep 1
done

cp "$here"/installation/* .
vigente study add study.yaml --wait
vigente send first.jsonl --wait
vigente export recorded latest intervals >/dev/null
vigente release recorded latest --final --reason "A synthetic release"
vigente send amendments.jsonl --wait
vigente import births-2020.csv --source recorded-births --wait
sed -i 's/horizon: 2025/horizon: 2026/' study.yaml
vigente study add study.yaml --wait
vigente export recorded latest intervals >/dev/null
vigente verify recorded --recount
vigente checkpoint >kept

# The first backup lets PostgreSQL drop its old write-ahead log. One xz stream is much smaller than deflated files.
vigente backup first.zip
vigente backup backup.zip
unzip -q backup.zip -d backup
(cd backup && zip -q -r -0 -X ../stored.zip .)
xz --lzma2=preset=9e,dict=32MiB --stdout stored.zip >"$fixture.zip.xz"
cp kept "$fixture.checkpoint"
