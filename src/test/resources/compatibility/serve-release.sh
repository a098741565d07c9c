# Sourced by the recording scripts. It moves to a scratch folder, where "serve" starts the release in $release.
scratch=$(mktemp -d)
children=()
finish() {
    for child in "${children[@]}"; do
        kill "$child" && wait "$child" || true
    done
    rm -rf "$scratch"
}
trap finish EXIT
cd "$scratch"
unset "${!VIGENTE_@}" "${!KAFKA_@}" "${!QUARKUS_@}"
vigente() { "$release/vigente" "$@"; }
field() { sed -n "s/.*\"$1\" *: *\"\([^\"]*\)\".*/\1/p" vigente-data/server.json; }
api() { curl --silent --show-error --fail --header "Authorization: Bearer $(field token)" "$(field url)/api/v1/$1" "${@:2}"; }

# The bundled PostgreSQL goes first on the PATH, since it is the one version that every test machine has.
mkdir postgres
unzip -p "$(find "$release" -name 'io.zonky.*-linux-amd64-*.jar' -print -quit)" postgres-linux-x86_64.txz | tar -xJ -C postgres
chmod -R a+rX "$scratch"
PATH=$scratch/postgres/bin:$PATH

serve() {
    "$release/vigente" serve --port 0 &
    children+=($!)
    until [ -f vigente-data/server.json ]; do
        kill -0 $!
        sleep 1
    done
}
