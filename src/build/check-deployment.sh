#!/usr/bin/env bash
# Checks the deployment files with Compose, promtool and a real Kubernetes API server on loopback. It needs no Docker
# engine. The tools come from conda-forge and Debian, once, into VIGENTE_TOOLS.
set -euo pipefail
cd "$(dirname "$0")/../.."

tools=${VIGENTE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/vigente/deployment-tools}
if [ ! -x "$tools/bin/kube-apiserver" ]; then
    if ! command -v micromamba >/dev/null; then
        echo "Checking the deployment files takes micromamba, to install the tools. Put it on the PATH." >&2
        exit 1
    fi
    micromamba create -y -q -p "$tools" -c conda-forge \
        docker-compose=5.5.1 kubernetes-client=1.34.3 kubernetes-server=1.34.3 etcd=3.4.16
fi
PATH=$tools/bin:$PATH

scratch=$(mktemp -d)
started=()
finish() {
    for pid in "${started[@]}"; do
        kill -KILL "$pid" 2>/dev/null || true
        wait "$pid" 2>/dev/null || true
    done
    rm -rf "$scratch"
}
trap finish EXIT

# Shows that a check can fail.
must_refuse() {
    if "$@" >/dev/null 2>&1; then
        echo "A broken file passed: $*" >&2
        exit 1
    fi
}

free_port() {
    local port=$1
    while (exec 3<>"/dev/tcp/127.0.0.1/$port") 2>/dev/null; do port=$((port + 1)); done
    echo "$port"
}

docker-compose -f docker-compose.yml config -q
sed 's/mem_limit/mem_limt/' docker-compose.yml >"$scratch/compose.yml"
must_refuse docker-compose -f "$scratch/compose.yml" config -q
echo "docker-compose.yml is valid."

# conda-forge lacks promtool. Debian's package is only unpacked, since installing it would start a Prometheus.
if ! command -v promtool >/dev/null; then
    if ! command -v apt-get >/dev/null; then
        echo "Checking the alert rules takes promtool, which comes with Prometheus. Put it on the PATH." >&2
        exit 1
    fi
    (cd "$scratch" && { apt-get download -qq prometheus || { apt-get update -qq && apt-get download -qq prometheus; }; })
    dpkg-deb --extract "$scratch"/prometheus_*.deb "$scratch/prometheus"
    install "$scratch/prometheus/usr/bin/promtool" "$tools/bin/"
fi
promtool check rules k8s/prometheus/alerts.yaml
promtool test rules k8s/prometheus/alerts.test.yaml
sed -n 's/.*- alert: //p' k8s/prometheus/alerts.yaml | while read -r alert; do
    grep -q "alertname=\"$alert\"" k8s/prometheus/alerts.test.yaml || { echo "No test fires $alert." >&2 && exit 1; }
done
cp k8s/prometheus/alerts.test.yaml "$scratch"
sed 's/> 0.05/> 0.5/' k8s/prometheus/alerts.yaml >"$scratch/alerts.yaml"
must_refuse promtool test rules "$scratch/alerts.test.yaml"
echo "Each alert fires when it should."

store=$(free_port $((12000 + RANDOM % 2000)))
peer=$(free_port $((store + 1)))
api=$(free_port $((peer + 1)))
token=$(openssl rand -hex 16)
echo "$token,checker,1,system:masters" >"$scratch/tokens"
openssl genrsa -out "$scratch/accounts.key" 2048 2>/dev/null

etcd --data-dir "$scratch/etcd" --listen-peer-urls "http://127.0.0.1:$peer" \
    --listen-client-urls "http://127.0.0.1:$store" --advertise-client-urls "http://127.0.0.1:$store" \
    >"$scratch/etcd.log" 2>&1 &
started+=($!)
kube-apiserver --bind-address 127.0.0.1 --advertise-address 127.0.0.1 --secure-port "$api" \
    --endpoint-reconciler-type none --etcd-servers "http://127.0.0.1:$store" --cert-dir "$scratch" \
    --token-auth-file "$scratch/tokens" --service-cluster-ip-range 10.0.0.0/24 \
    --service-account-key-file "$scratch/accounts.key" --service-account-signing-key-file "$scratch/accounts.key" \
    --service-account-issuer vigente >"$scratch/apiserver.log" 2>&1 &
started+=($!)

cluster() {
    kubectl --kubeconfig /dev/null --cache-dir "$scratch/cache" --server "https://127.0.0.1:$api" \
        --certificate-authority "$scratch/apiserver.crt" --token "$token" "$@"
}
deadline=$((SECONDS + 120))
until cluster get --raw /readyz >/dev/null 2>&1; do
    if [ $SECONDS -gt $deadline ]; then
        tail -n 20 "$scratch/etcd.log" "$scratch/apiserver.log" >&2
        exit 1
    fi
    sleep 1
done
cluster create namespace vigente
cluster label namespace vigente pod-security.kubernetes.io/warn=restricted

apply() {
    cluster apply --namespace vigente --dry-run=server --validate=strict --warnings-as-errors -f "$1"
}
kubectl kustomize k8s >"$scratch/base.yaml"
apply "$scratch/base.yaml"
for mistake in s/readinessProbe/readynessProbe/ 's/runAsNonRoot: true/runAsNonRoot: false/'; do
    sed "$mistake" "$scratch/base.yaml" >"$scratch/broken.yaml"
    must_refuse apply "$scratch/broken.yaml"
done
echo "k8s is valid, and meets the restricted pod security standard."
