#!/usr/bin/env bash
# Records a whole installation, with synthetic data, as a release of Vigente writes it. It needs curl, psql, zip, unzip and xz.
# Usage, on Linux x86-64: record-installation.sh RELEASE-FOLDER NUMBER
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
await() {
    for _ in $(seq 120); do
        [ "$(sql "$1")" != t ] || return 0
        sleep 1
    done
    echo "This never came true: $1" >&2
    return 1
}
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
await 'select count(*) = 3 from archive.dropped_result where restored is null'
[ "$(sql "select version from versions where annex_digest is null and study = 'regional'")" = 3 ]
vigente verify regional --recount

# This study's five versions are its files, a late birth, a mistaken import, that import's withdrawal, and an edition
# that was adopted with a reason. The tables of the first and the third are dropped whole.
vigente study add stocks/study.yaml --wait
vigente send stocks/late.jsonl --wait
vigente export stocks latest intervals >/dev/null
vigente import stocks/mistake.csv --source stocks-deaths --wait
vigente imports withdraw "$(sql 'select max(id) from archive.import')" --reason "A synthetic mistake" --wait
echo 'horizon: 2023' >changes.yaml
api 'studies/stocks/editions?after=1&reason=A+synthetic+reason' --form changes=@changes.yaml >/dev/null
vigente wait stocks
vigente export stocks latest intervals >/dev/null
await "select count(*) = 2 from archive.version v where study = 'stocks' and number in (1, 3)
    and not exists (select from archive.result where digest = v.result_digest)"
vigente verify stocks --recount

sed 's/^name: .*/name: retired/' study.yaml >retired.yaml
vigente study add retired.yaml --wait
vigente export retired latest intervals >/dev/null
vigente study retire retired --reason "A synthetic retirement"
vigente checkpoint >kept

# The first backup lets PostgreSQL drop its old write-ahead log. One xz stream is much smaller than deflated files.
vigente backup first.zip
vigente backup backup.zip
unzip -q backup.zip -d backup
(cd backup && zip -q -r -0 -X ../stored.zip .)
xz --lzma2=preset=9e,dict=32MiB --stdout stored.zip >"$fixture.zip.xz"
cp kept "$fixture.checkpoint"
