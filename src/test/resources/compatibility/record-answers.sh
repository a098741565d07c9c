#!/usr/bin/env bash
# Records what a release answers about a recorded installation: bundles, and the digest of every table of every version.
# Usage, on Linux x86-64: record-answers.sh RELEASE-FOLDER NUMBER [requests]
# With "requests" it also records what the release's command line asks of a server. It needs curl, zip, unzip and xz.
set -euo pipefail

release=$(cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
fixture=$here/installation-$2
if [ -e "$fixture.answers.zip" ]; then
    echo "$fixture.answers.zip exists, and recorded answers are never replaced." >&2
    exit 2
fi
. "$here/serve-release.sh"
xz --decompress --stdout "$fixture.zip.xz" >backup.zip
vigente restore backup.zip
serve

mkdir answers
for study in $(api studies | grep -o '"name":"[^"]*"' | cut -d '"' -f 4); do
    # Bundles come first, while the tables that were dropped still are.
    for version in 1 2 latest; do
        api "studies/$study/versions/$version/bundle" >"answers/$study-$version.bundle"
    done
    for version in $(api "studies/$study/versions" | grep -o '"study":"[^"]*","number":[0-9]*' | sed 's/.*://'); do
        for table in $(api "studies/$study/versions/$version/contents" | sed 's/.*"tables":\[//; s/].*//; s/[",]/ /g'); do
            for query in format=csv format=json 'format=csv&whole-persons=true'; do
                echo "studies/$study/versions/$version/tables/$table?$query"
            done
        done
    done
done >paths
awk -v api="$(field url)/api/v1" '{ printf "url = \"%s/%s\"\noutput = \"exports/%05d\"\n", api, $0, NR }' paths |
    curl --silent --show-error --fail --fail-early --create-dirs --header "Authorization: Bearer $(field token)" --config -
sha256sum exports/* | cut -c 1-32 | paste -d ' ' - paths >answers/exports.txt

if [ "${3:-}" = requests ]; then
    java "$here/RequestRecorder.java" "$(field url)" answers/requests >proxy &
    children+=($!)
    until [ -s proxy ]; do sleep 1; done
    VIGENTE_URL=$(cat proxy) VIGENTE_TOKEN=$(field token) "$here/use-command-line.sh" "$release" "$fixture.checkpoint"
fi
(cd answers && zip -q -r -9 -X -D "$fixture.answers.zip" .)
