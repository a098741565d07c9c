#!/usr/bin/env bash
# Records a whole installation, with synthetic data, as a release of Vigente writes it. It needs psql, zip, unzip and xz.
# Usage, on Linux x86-64: record-installation.sh UNPACKED-ARCHIVE FORMAT-NUMBER
set -euo pipefail

release=$(cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
fixture=$here/installation-$2
if [ -e "$fixture.zip.xz" ]; then
    echo "$fixture.zip.xz exists, and a recorded installation is never replaced." >&2
    exit 2
fi
. "$here/serve-release.sh"
serve

cp -r "$here"/installation/* .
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

# Of this study's five versions, the second is released by a person and the last by policy. The others' tables are
# dropped. A lease, as another process would hold it, makes the server skip the intervals of the third.
sql() { psql -qtA "$(field jdbc | sed 's/^jdbc://')" -c "$1"; }
vigente study add regional/study.yaml --wait
vigente export regional latest intervals >/dev/null
vigente send regional/late-1.jsonl --wait
vigente export regional latest intervals >/dev/null
vigente release regional latest --reason "A provisional release"
sql "insert into archive.study_lease select 'annex/' || max(id) + 1, 'other', 'infinity' from archive.version"
vigente send regional/late-2.jsonl --wait
vigente send regional/late-3.jsonl --wait
sql "delete from archive.study_lease where holder = 'other'"
vigente export regional latest intervals >/dev/null
sed -i 's/^release: .*/release: {when: automatic, gates: off, public: true, keep-unreleased: 1s}\nmortality: hold/' regional/study.yaml
vigente study add regional/study.yaml --wait
vigente export regional latest intervals >/dev/null
until [ "$(sql 'select count(*) from archive.dropped_result where restored is null')" = 3 ]; do sleep 1; done
[ "$(sql "select version from versions where annex_digest is null and study = 'regional'")" = 3 ]
vigente verify regional --recount
vigente checkpoint >kept

# The first backup lets PostgreSQL drop its old write-ahead log. One xz stream is much smaller than deflated files.
vigente backup first.zip
vigente backup backup.zip
unzip -q backup.zip -d backup
(cd backup && zip -q -r -0 -X ../stored.zip .)
xz --lzma2=preset=9e,dict=32MiB --stdout stored.zip >"$fixture.zip.xz"
cp kept "$fixture.checkpoint"
