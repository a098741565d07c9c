#!/usr/bin/env bash
# Records all the fixtures of the release that this checkout is, under the next free numbers. See README.md.
# Usage, on Linux x86-64: record-release.sh
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../../../.." && pwd)
next() {
    local number=1
    while [ -e "$here/$1-$number$2" ]; do number=$((number + 1)); done
    echo $number
}
# The answers are written last, so a run that failed is taken up under the same number.
installation=$(next installation .answers.zip)

"$root/vigente" --version
[ -e "$here/installation-$installation.zip.xz" ] || "$here/record-installation.sh" "$root" "$installation"
"$here/record-answers.sh" "$root" "$installation" requests
unzip -p "$here/installation-$installation.answers.zip" stocks-latest.bundle >"$here/format-$(next format .bundle).bundle"
cp "$root/schemas/study.schema.json" "$here/study-$(next study .schema.json).schema.json"

cd "$root"
VIGENTE_RECORD_RELEASE=true mvn -B -q -Dquick verify -Dtest='CompatibilityTest,ReleasedSettingsTest' \
    -Dit.test='CompatibilityIT,RecordedInstallationIT'
git status --short "$here"
